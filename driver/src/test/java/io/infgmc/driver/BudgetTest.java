package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.RunStoppedException;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BudgetTest {
    private static final AtomicLong SOLVES = new AtomicLong();

    /** It has no derivatives, so that every solve calls the formula. */
    private static final Problem PROBLEM = Problem.of(
            new StubModel(3, 2, field -> {
                SOLVES.incrementAndGet();
                return new double[] {field[0] + field[1] * field[1] / 4, field[2]};
            }),
            Priors.independent(new double[3], new double[] {1, 1, 1}),
            Observations.of(new double[] {1, -1}, 0.3));

    @TempDir
    Path folder;

    @Test
    void chainsStopNearItAndGoOnToTheDrawsOfARunWithoutOne() {
        String words = "warmup=24 warmup-attempts=1 subspace.lag=8 starts=4 draws=300";
        RunFolder whole = Runs.run(PROBLEM, words, folder.resolve("whole"));
        Summary.Solves solves = whole.requireSummary().solves();
        Path cut = folder.resolve("cut");

        long early = solves.warmup() * 3 / 4;
        assertThatThrownBy(() -> Runs.run(PROBLEM, words + " max-solves=" + early, cut))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("no draws")
                .satisfies(stop -> assertThat(
                                Long.valueOf(stop.getMessage().replaceFirst(".* after (\\d+) solves.*", "$1")))
                        .isBetween(early * 8 / 10, early * 11 / 10));

        long later = solves.warmup() + solves.sampling() / 3;
        Summary partial = Runs.resume(PROBLEM, "max-solves=" + later, cut).requireSummary();
        assertThat(partial.solves().warmup() + partial.solves().sampling())
                .isBetween(later * 98 / 100, later * 101 / 100);
        assertThat(partial.warnings()).anyMatch(warning -> warning.contains(partial.draws() + " of 300 draws"));

        RunFolder resumed = Runs.resume(PROBLEM, "max-solves=1e9", cut);
        assertThat(Runs.values(resumed)).isEqualTo(Runs.values(whole));
        assertThat(resumed.requireSummary().warnings())
                .isEqualTo(whole.requireSummary().warnings());
    }

    @Test
    void temperingStopsBetweenStagesAndGoesOnLikewise() {
        String words = "method=smc kernel=pcn particles=80 weight-ess=0.5";
        RunFolder whole = Runs.run(PROBLEM, words, folder.resolve("whole"));
        long budget = whole.requireSummary().solves().sampling() / 2;
        Path cut = folder.resolve("cut");

        SOLVES.set(0);
        assertThatThrownBy(() -> Runs.run(PROBLEM, words + " max-solves=" + budget, cut))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("at temperature", "no draws");
        assertThat(SOLVES.get()).isBetween(80L, budget * 3 / 2);
        assertThat(Runs.values(Runs.resume(PROBLEM, "max-solves=1e9", cut))).isEqualTo(Runs.values(whole));
    }
}
