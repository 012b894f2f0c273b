package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code summary.json}; docs/outputs.md says what each field means. An undefined figure is NaN here and null there.
 *
 * @param lisRank absent for a kernel without a subspace
 * @param nested absent unless the run has many short chains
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
        List<String> warnings,
        double acceptance,
        double step,
        double leapfrogSteps,
        boolean coarseForces,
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
        Map<String, UnknownSummary> unknowns,
        double @Nullable [] noiseSd,
        double @Nullable [] levels,
        double[] eigenvalues,
        List<Round> rounds,
        List<Stage> stages) {

    public static final String NAME = "summary.json";

    /** The file of an earlier release has no {@code unknowns}. */
    public Summary {
        unknowns = Objects.requireNonNullElse(unknowns, Map.of());
    }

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
