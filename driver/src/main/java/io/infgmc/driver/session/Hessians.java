package io.infgmc.driver.session;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.geometry.CurvatureSource;
import io.infgmc.geometry.DifferenceStep;
import io.infgmc.geometry.Directions;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.ModeSurvey;
import io.infgmc.geometry.Truncation;
import io.infgmc.problem.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a run finds Hessians, with the step and the directions of differences fitted to the model. They are measured when
 * they are first needed, and a resume comes to the same again.
 */
public final class Hessians {
    /** In noise sds. Less is the rounding of doubles in a large misfit, which no user can mend. */
    private static final double NOTABLE_NOISE = 1e-4;

    private final Cluster cluster;
    private final Problem problem;
    private final LocalGeometry given;
    private final boolean fitsStep;
    private final boolean surveys;
    private @Nullable DifferenceStep measured;
    private ModeSurvey.@Nullable Choice chosen;

    public Hessians(Cluster cluster, Problem problem, ResolvedKernel kernel) {
        this.cluster = cluster;
        this.problem = problem;
        this.given = kernel.hessians();
        this.fitsStep = kernel.helpsItself() && Kernels.fitsDifferenceStep(given, problem);
        this.surveys = kernel.helpsItself() && ModeSurvey.isNeeded(problem, given.directions());
    }

    public LocalGeometry local() {
        return given.withDifferenceStep(step().step()).withDirections(choice().hessians());
    }

    /** For the subspace. Where modes miss too much, it keeps room for the unknown numbers alone. */
    public LocalGeometry ofSubspace() {
        Truncation kept = given.truncation();
        int numbers =
                Math.min(kept.maxRank(), problem.parameterization().unknowns().size());
        return choice().missesTooMuch() ? local().withTruncation(new Truncation(kept.threshold(), numbers)) : local();
    }

    /** For fitting starts, which may take fewer directions. */
    public LocalGeometry ofStarts() {
        return local().withDirections(choice().starts());
    }

    /** Of some solves, among which were so many Hessians', those that had to follow one another. */
    public long serialSolves(long solves, long hessians) {
        return serialSolves(choice().hessians(), solves, hessians);
    }

    /** The same, for the Hessians {@linkplain #ofStarts of starts}. */
    public long serialSolvesOfStart(long solves, long hessians) {
        // A run that fits no start must not pay for a survey.
        return hessians == 0 ? solves : serialSolves(choice().starts(), solves, hessians);
    }

    private long serialSolves(Directions directions, long solves, long hessians) {
        CurvatureSource source = given.withDirections(directions).source(problem);
        long each = source.solves(problem);
        return solves - Math.min(hessians, solves / each) * (each - source.serialSolves(problem, each));
    }

    /** What weighing a start's mode adds to its cost, where that takes more directions than fitting it does. */
    public long solvesOfWeighing() {
        return choice().hessians().equals(choice().starts())
                ? 0
                : choice().hessians().solves(problem);
    }

    /** What the measurement cost. */
    public long solves() {
        return step().solves() + choice().solves();
    }

    /** What the user should know of the measurement. */
    public List<String> notices() {
        return Stream.concat(
                        raisedStep().stream(), Kernels.shortfall(choice(), problem, "chains may mix slowly").stream())
                .toList();
    }

    private ModeSurvey.Choice choice() {
        if (chosen == null) {
            chosen = surveys
                    ? cluster.solve("count the modes", List.of(given.withDifferenceStep(step().step())), ModeSurvey::of)
                            .get(0)
                    : ModeSurvey.Choice.of(given.directions());
        }
        return chosen;
    }

    private Optional<String> raisedStep() {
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

            measured = fitsStep
                    ? cluster.solve("measure the model's noise", List.of(given), DifferenceStep::of)
                            .get(0)
                    : new DifferenceStep(given.differenceStep(), Double.NaN, 0);
        }
        return measured;
    }
}
