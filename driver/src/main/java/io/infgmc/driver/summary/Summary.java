package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.fit.Outlier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code summary.json}; docs/outputs.md says what each field means. An undefined figure is NaN here and null there.
 *
 * @param approximate whether the method only approximates the posterior, however long it runs
 * @param liftedRank absent unless the moves were those of the lifted kernel
 * @param lisRank absent for a kernel without a subspace
 * @param nested absent unless the run has many short chains
 * @param outliers the fitted ones in the order in which they were found, and then the checked ones
 * @param loo absent without data, and in the file of an earlier release
 * @param unknowns by key, in the order of the sampled vector
 * @param noiseSd of each observation, at the posterior medians; absent unless a noise level is unknown
 * @param levels the field's value in each class; absent unless it is a level set
 */
public record Summary(
        String method,
        String kernel,
        int chains,
        int draws,
        int dimension,
        boolean converged,
        boolean approximate,
        List<String> warnings,
        double acceptance,
        double step,
        double leapfrogSteps,
        boolean coarseForces,
        @Nullable Integer liftedRank,
        @Nullable Integer lisRank,
        Spread essBulk,
        Spread essTail,
        double rHatMax,
        double rHatLimit,
        @Nullable Nested nested,
        double logEvidence,
        double logEvidenceSe,
        double effectiveParticles,
        long failedEvaluations,
        long divergences,
        Solves solves,
        Seconds seconds,
        Marginal misfit,
        List<Marginal> subspace,
        List<Marginal> predicted,
        List<Outlier> outliers,
        @Nullable Loo loo,
        Map<String, UnknownSummary> unknowns,
        double @Nullable [] noiseSd,
        double @Nullable [] levels,
        double[] eigenvalues,
        List<Round> rounds,
        List<Stage> stages) {

    public static final String NAME = "summary.json";

    /** The file of an earlier release has no {@code unknowns} or {@code outliers}. */
    public Summary {
        unknowns = Objects.requireNonNullElse(unknowns, Map.of());
        outliers = Objects.requireNonNullElse(outliers, List.of());
    }

    /**
     * How well the fitted rows predict each other.
     *
     * @param elpd the sum of their log densities, each given the others, by Pareto smoothing alone
     * @param highParetoK how many of them make that unreliable
     * @param linearised how many have a residual from the linearised model
     * @param limit the size of a residual past which a row is an outlier
     * @param suspect the worst fitted row, if it is unlikely and pulls the fit, but is no outlier
     */
    public record Loo(
            double elpd,
            double elpdSe,
            int highParetoK,
            int linearised,
            double limit,
            @Nullable Outlier suspect) {}

    /** A figure over all nodes. */
    public record Spread(double min, double median, double max) {}

    /**
     * The figures by which many short chains are judged, each at its worst over all that the verdict rests on.
     *
     * @param essMin of all chains together: the least of bulk, tail and spread
     */
    public record Nested(int groups, double rHatMax, double rHatLimit, double essMin, double essNeeded) {}

    /**
     * Forward, adjoint and tangent solves, over all chains.
     *
     * @param longestPath those that must follow one another, given any number of cores; absent if the run began before
     *     they were counted
     */
    public record Solves(
            long warmup, long sampling, @Nullable Long longestPath) {}

    /**
     * Wall-clock times, over all resumes.
     *
     * @param kernel the time that tasks spent in the transitions of the sampling phase, added up over tasks
     */
    public record Seconds(double warmup, double sampling, double diagnostics, double total, double kernel) {}

    /**
     * The end of a round of warm-up.
     *
     * @param forstner how far the subspace moved; NaN where it was not updated
     */
    public record Round(long iteration, int rank, double forstner, double step, double acceptance) {}

    /**
     * One temperature of SMC.
     *
     * @param weightEss the effective number of particles before resampling
     * @param distinctAncestors how many particles resampling chose
     * @param distinctShare the share of particles that differ after the moves, in the population where it is least
     * @param correlation the largest left between where particles were and where they moved to
     * @param logEvidence of the target at this temperature
     */
    public record Stage(
            double temperature,
            double weightEss,
            double acceptance,
            int distinctAncestors,
            double distinctShare,
            int moves,
            double correlation,
            double step,
            int rank,
            double logEvidence) {}
}
