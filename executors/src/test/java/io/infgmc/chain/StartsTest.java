package io.infgmc.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.RunStoppedException;
import io.infgmc.optimize.Iterate;
import io.infgmc.posterior.Target;
import io.infgmc.toy.Toy;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StartsTest {
    private static final Toy TOY = Toy.curved(1, 4, 3);

    @Test
    void chainsStartApartAndWhereTheModelWorks() {
        Toy toy = TOY.withWall(TOY.mean()[0]);
        Target target = toy.open(Toy.Offer.BOTH);

        double[] firstNodes = IntStream.range(0, 30)
                .mapToDouble(chain -> Starts.fromPrior(target, 1, chain, true).field()[0])
                .toArray();

        assertThat(firstNodes).doesNotHaveDuplicates();
        assertThat(IntStream.range(0, 30)).allMatch(chain -> firstNodes[chain] <= toy.wall());
    }

    @Test
    void aFittedStartThatFailsGivesWayToItsPriorDraw() {
        double[] beyond = TOY.mean().clone();
        beyond[0] += 2;
        Iterate fitted = new Iterate(TOY.mean(), beyond, new double[beyond.length], 1, 1, true, 1, 0);
        Target target = TOY.withWall(TOY.mean()[0] + 1).open(Toy.Offer.BOTH);

        assertThat(Starts.at(target, fitted, 0, true).field()).isEqualTo(TOY.mean());
    }

    @Test
    void aModelThatAlwaysFailsStopsTheRunWithItsReason() {
        Target target = TOY.withWall(Double.NEGATIVE_INFINITY).open(Toy.Offer.BOTH);

        assertThatThrownBy(() -> Starts.fromPrior(target, 1, 3, true))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("Chain 3 cannot start", "Beyond the wall.");
        assertThatThrownBy(() -> Starts.at(target, Iterate.at(TOY.mean(), 0), 2, true))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("Chain 2 cannot start", "Beyond the wall.");
    }
}
