package io.infgmc.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RolesTest {
    private static final int COUNT = 9;
    private static final Distribution SCALE = Distribution.logNormal(1.5, 0.5);

    enum Noise {
        INDEPENDENT,
        STUDENT,
        CORRELATED
    }

    /** These rows of one made-up set of data. */
    private static Observations rows(int[] rows, Noise noise, boolean unknown) {
        double[] values = IntStream.of(rows).mapToDouble(Math::sin).toArray();
        double[] sds = IntStream.of(rows).mapToDouble(row -> 0.2 + 0.1 * row).toArray();
        double[][] covariance = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                covariance[i][j] = sds[i] * sds[j] * Math.pow(0.7, Math.abs(rows[i] - rows[j]));
            }
        }
        Observations known = switch (noise) {
            case INDEPENDENT -> Observations.of(values, sds);
            case STUDENT -> Observations.of(values, sds).withStudentT(3);
            case CORRELATED -> Observations.ofCovariance(values, covariance);
        };
        return unknown ? known.scaledBy(new Unknown("data.scale", SCALE), k -> rows[k] % 2 == 0) : known;
    }

    @Property(tries = 60, seed = "1")
    void theLikelihoodIsThatOfTheFittedRowsAlone(@ForAll long seed, @ForAll Noise noise, @ForAll boolean unknown) {
        Random random = new Random(seed);
        List<Role> roles = IntStream.range(0, COUNT)
                .mapToObj(row -> row == 4 ? Role.FIT : List.of(Role.values()).get(random.nextInt(3)))
                .toList();
        Observations data =
                rows(IntStream.range(0, COUNT).toArray(), noise, unknown).withRoles(roles);
        int[] fitted = data.rows(Role.FIT);
        Likelihood all = data.likelihood();
        Likelihood alone = rows(fitted, noise, unknown).likelihood();
        int length = COUNT + (unknown ? 1 : 0);
        UnaryOperator<double[]> kept = vector -> IntStream.concat(IntStream.of(fitted), IntStream.range(COUNT, length))
                .mapToDouble(place -> vector[place])
                .toArray();
        double[] outputs = random.doubles(length, -1, 1).toArray();
        double[] change = random.doubles(length, -1, 1).toArray();

        assertThat(all.misfit(outputs)).isCloseTo(alone.misfit(kept.apply(outputs)), within(1e-10));
        assertThat(all.logNormalizer()).isCloseTo(alone.logNormalizer(), within(1e-10));
        assertThat(Arrays.stream(all.pointwise(outputs)).sum())
                .isCloseTo(all.logNormalizer() - all.misfit(outputs), within(1e-10));
        assertThat(Dense.dot(all.slopes(outputs), change))
                .isCloseTo(Dense.dot(alone.slopes(kept.apply(outputs)), kept.apply(change)), within(1e-9));
        FisherRoot root = alone.fisherRootAt(kept.apply(outputs)).orElseThrow();
        assertThat(Dense.dot(all.fisherRootAt(outputs).orElseThrow().informationTimes(change), outputs))
                .isCloseTo(Dense.dot(root.informationTimes(kept.apply(change)), kept.apply(outputs)), within(1e-9));
        assertThat(all.degreesOfFreedom(outputs, change))
                .isEqualTo(alone.degreesOfFreedom(kept.apply(outputs), kept.apply(change)));
    }

    @Test
    void onlyAForecastMayLackItsValueAndSd() {
        double[] lacking = {1, Double.NaN};
        Observations data = Observations.of(lacking, lacking, List.of(Role.FIT, Role.FORECAST));
        assertThat(data.likelihood().misfit(new double[] {3, 7})).isEqualTo(2);
        assertThatThrownBy(() -> data.withRoles(List.of(Role.FIT, Role.CHECK)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Observation 1");
        assertThatThrownBy(() -> data.withRoles(List.of(Role.CHECK, Role.FORECAST)))
                .hasMessageContaining("no observation to fit");
    }

    @Test
    void aGroupOfForecastsAddsNoUnknown() {
        Observations data = Observations.of(new double[2], 1)
                .withRoles(List.of(Role.FIT, Role.FORECAST))
                .scaledBy(SCALE, List.of("heads", ""));
        assertThat(data.levels().unknowns()).extracting(Unknown::key).containsExactly("data.noise-scale.heads");
        assertThat(data.sd(1)).isNaN();
    }
}
