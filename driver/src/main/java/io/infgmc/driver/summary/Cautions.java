package io.infgmc.driver.summary;

import io.infgmc.chain.Tally;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.problem.LogPosterior;
import io.infgmc.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Warnings that do not decide the verdict. */
final class Cautions {
    /** A log likelihood that varies less than this over the posterior has hardly moved it from the prior. */
    private static final double IDLE_MISFIT_SD = 1e-3;

    /** Rarer failures, mostly of trajectories far out in a tail, are counted without a warning. */
    private static final double NOTABLE_SHARE = 0.005;

    /** A correlation between particles and their ancestors that the moves should never leave. */
    private static final double UNMIXED = 0.6;

    private Cautions() {}

    static List<String> of(Problem problem, Settings settings, Outcome outcome, Marginals marginals) {
        if (settings.isEnsemble()) {
            // These are all of kernels and their moves.
            return List.of();
        }
        List<String> cautions = new ArrayList<>();
        Kernels.fallback(settings, outcome.kernel(), problem).ifPresent(cautions::add);
        Tally tally = outcome.sampling();
        if (tally.failures() > NOTABLE_SHARE * tally.iterations()) {
            cautions.add(
                    "The model failed " + tally.failures() + " times in " + tally.iterations() + " moves. Those fields"
                            + " count as impossible; if they are plausible, make the solver more robust there.");
        }

        if (isRankCapped(settings, outcome)) {
            cautions.add("The data inform more directions than the subspace may hold, which slows mixing. Raise"
                    + " sampler.subspace.max-rank.");
        }
        if (settings.isCapped()
                && outcome.draws() >= settings.mostDraws()
                && !(marginals.leastEss() >= settings.targetEss())) {
            cautions.add("The run reached sampler.max-draws before sampler.target-ess. Resume with a larger cap.");
        }
        long unmixed = outcome.stages().stream()
                .filter(stage -> stage.correlation() > UNMIXED)
                .count();
        if (unmixed > 0) {
            cautions.add("At " + unmixed
                    + " temperatures, sampler.max-moves left particles close to their ancestors. Separate"
                    + " modes do that, harmlessly. Otherwise the evidence may be too low, by more than its error bar: raise"
                    + " sampler.max-moves, or use sampler.kernel = auto.");
        }
        if (!settings.isSmc() && settings.chains() == 1) {
            cautions.add("One chain cannot show a mode that it missed. Run four or more.");
        }
        marginals.judged().stream()
                .filter(quantity -> quantity.isReported() && quantity.mixing().isHeavyTailed())
                .max(Comparator.comparingDouble(quantity -> quantity.mixing().kurtosis()))
                .ifPresent(quantity -> cautions.add("The posterior of " + quantity.name(problem)
                        + " has so heavy a tail that its sd is unreliable, and likely too small. Use its quantiles."));
        // A chain that is stuck has a constant misfit too, but accepts nothing.
        if (marginals.misfit().sd() < IDLE_MISFIT_SD && tally.acceptance() > 0.5 && !LogPosterior.poses(problem)) {
            cautions.add(
                    "The data changed nothing: the misfit is the same at every draw, so this posterior is the prior."
                            + " Check that the model's outputs depend on the field,"
                            + " and that the noise sd is not far too large.");
        }
        return cautions;
    }

    private static boolean isRankCapped(Settings settings, Outcome outcome) {
        int cap = settings.count(Key.MAX_RANK);
        return outcome.liftedRank().isPresent()
                ? outcome.liftedRank().getAsInt() == cap
                : outcome.subspace().rank() == cap && outcome.subspace().eigenvalues()[cap - 1] > 1;
    }
}
