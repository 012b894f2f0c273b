package io.infgmc.driver.session;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.geometry.CurvatureSource;
import io.infgmc.geometry.DifferenceStep;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.problem.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a run finds Hessians, with the step of differences fitted to the model's noise. That is measured when it is first
 * needed, and a resume comes to the same step again.
 */
public final class Hessians {
    /** In noise sds. Less is the rounding of doubles in a large misfit, which no user can mend. */
    private static final double NOTABLE_NOISE = 1e-4;

    private final Cluster cluster;
    private final Problem problem;
    private final LocalGeometry given;
    private final boolean fitsStep;
    private @Nullable DifferenceStep measured;

    public Hessians(Cluster cluster, Problem problem, ResolvedKernel kernel) {
        this.cluster = cluster;
        this.problem = problem;
        this.given = kernel.hessians();
        this.fitsStep = kernel.helpsItself() && Kernels.fitsDifferenceStep(given, problem);
    }

    public LocalGeometry local() {
        return given.withDifferenceStep(step().step());
    }

    /** Of some solves, among which were so many Hessians', those that had to follow one another. */
    public long serialSolves(long solves, long hessians) {
        CurvatureSource source = given.source(problem);
        long each = source.solves(problem);
        return solves - Math.min(hessians, solves / each) * (each - source.serialSolves(problem, each));
    }

    /** What the measurement cost. */
    public long solves() {
        return step().solves();
    }

    /** For the user, if the step was raised. */
    public Optional<String> notice() {
        return step().step() > given.differenceStep() && step().noise() > NOTABLE_NOISE
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The model's outputs are rounded or noisy, so finite differences take a step of %.2g prior sds. If"
                                + " the run is slow, have the model give more digits, or tighten its tolerances.",
                        step().step()))
                : Optional.empty();
    }

    private DifferenceStep step() {
        if (measured == null) {
            long seed = given.seed();
            measured = fitsStep
                    ? cluster.solve(
                                    "measure the model's noise",
                                    List.of(given.differenceStep()),
                                    (target, least) -> DifferenceStep.of(target, least, seed))
                            .get(0)
                    : new DifferenceStep(given.differenceStep(), Double.NaN, 0);
        }
        return measured;
    }
}
