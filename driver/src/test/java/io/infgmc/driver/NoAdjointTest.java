package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.Runs.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Summary;
import io.infgmc.geometry.Directions;
import io.infgmc.kernel.KernelType;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Problem;
import io.infgmc.testing.Averages;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** More unknowns than a Hessian may take solves, and no derivatives. */
@Tag("slow")
class NoAdjointTest {
    private static final int NODES = 3000;
    private static final Averages CASE = Averages.smooth(NODES, 0.02);
    private static final GaussianPrior PRIOR = Priors.exponential(CASE.points(), 0.2, 1.0, 0.2);
    private static final Problem PROBLEM = CASE.problem(PRIOR);

    /** The same on fewer nodes, with a cap that they exceed. */
    private static final Averages SMALL = Averages.smooth(300, 0.05);

    private static final GaussianPrior SMALL_PRIOR = Priors.exponential(SMALL.points(), 0.2, 1.0, 0.2);
    private static final String CAP = " differences.max-solves=100";

    @TempDir
    Path root;

    @Test
    void chainsFindTheClosedFormAfterACheapWarmup() {
        RunFolder run = run(PROBLEM, "draws=500", root);
        Summary summary = run.requireSummary();
        Averages.Posterior exact = CASE.posterior(PRIOR);
        List<Marginal> found = run.marginals();

        assertThat(run.manifest().kernel().name()).isEqualTo("mixed-pcn");
        assertThat(summary.converged()).isTrue();
        // Beyond the 1200 moves, all its starts and Hessians cost less than one Hessian at the nodes.
        assertThat(summary.solves().warmup()).isLessThan(1200 + NODES);
        assertThat(summary.essBulk().min()).isGreaterThan(0.2 * summary.solves().sampling());
        for (int i = 0; i < NODES; i++) {
            Marginal node = found.get(i);
            assertThat(node.mean()).isCloseTo(exact.mean()[i], within(5.5 * node.mcseMean()));
            assertThat(node.sd() / exact.sd()[i]).isCloseTo(1, within(5.5 / Math.sqrt(2 * node.essBulk())));
        }
    }

    @Test
    void aStoredRunThatFellBackOnPcnNeedsNoMemoryForASubspace() {
        Settings settings = Settings.of(Map.of());
        Footprint stored = Footprint.of(PROBLEM, settings, Kernels.of(settings, PROBLEM, 1));
        assertThat(stored.taskBytes())
                .isLessThan(Footprint.of(PROBLEM, settings).taskBytes());
    }

    @Test
    void particlesFindTheEvidence() {
        Summary summary = run(SMALL.problem(SMALL_PRIOR), "method=smc particles=240" + CAP, root)
                .requireSummary();

        assertThat(summary.logEvidenceSe()).isLessThan(0.5);
        // The error is itself estimated, from 8 populations.
        assertThat(summary.logEvidence())
                .isCloseTo(SMALL.posterior(SMALL_PRIOR).logEvidence(), within(6 * summary.logEvidenceSe()));
    }

    @Test
    void aResumeFindsTheSameModes() throws IOException {
        String words = "chains=2 warmup=12 subspace.lag=6 draws=10" + CAP;
        RunFolder again = run(SMALL.problem(SMALL_PRIOR), words, root);
        double[] whole = values(again);

        again.folder().delete("checkpoints");
        again.folder().delete("draws.zarr");

        assertThat(values(resume(SMALL.problem(SMALL_PRIOR), "", root))).isEqualTo(whole);
    }

    @Test
    void modesThatMissMuchGiveNoSubspaceButAWarning() {
        Problem rough =
                Averages.rough(400, 0.3).problem(Priors.independent(new double[400], StubModel.each(400, i -> 1)));

        Summary summary = run(rough, "chains=2 warmup=12 subspace.lag=6 draws=10 differences.max-solves=50", root)
                .requireSummary();

        assertThat(summary.subspace()).isEmpty();
        assertThat(summary.warnings())
                .anyMatch(warning -> warning.contains("Raise sampler.differences.max-solves to 401"));
    }

    @Test
    void runsOfTheFirstRevisionKeepToTheNodes() {
        Settings raised = Settings.of(Runs.settings("differences.max-solves=3001"));

        assertThat(Kernels.of(Settings.of(Runs.settings("")), PROBLEM, 1).spec().type())
                .isEqualTo(KernelType.PCN);
        assertThat(Kernels.of(raised, PROBLEM, 1).hessians().directions()).isEqualTo(Directions.NODES);
    }
}
