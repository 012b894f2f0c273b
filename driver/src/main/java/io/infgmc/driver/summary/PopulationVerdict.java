package io.infgmc.driver.summary;

import io.infgmc.driver.settings.Settings;
import io.infgmc.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Judges SMC by whether its populations stayed diverse, and agree with each other. */
final class PopulationVerdict {
    private static final double LEAST_DISTINCT_SHARE = 0.5;

    /** Past this, the mean of the populations' evidences rests on the largest, and its error bar is too narrow. */
    private static final double MOST_EVIDENCE_SD = 1.5;

    /** Of the populations' means, in posterior sds. */
    private static final double MOST_SCATTER = 0.5;

    private PopulationVerdict() {}

    static Verdict of(Problem problem, Settings settings, Outcome outcome, Marginals marginals) {
        List<String> faults = new ArrayList<>();
        outcome.stages().stream()
                .min(Comparator.comparingDouble(Summary.Stage::distinctShare))
                .filter(stage -> stage.distinctShare() < LEAST_DISTINCT_SHARE)
                .ifPresent(stage -> faults.add(String.format(
                        Locale.ROOT,
                        "A population collapsed: at temperature %.3g only %.0f%% of its particles were distinct after"
                                + " their moves. Raise sampler.max-moves, and leave sampler.kernel and sampler.step to"
                                + " their defaults.",
                        stage.temperature(),
                        100 * stage.distinctShare())));
        if (settings.chains() == 1) {
            faults.add(
                    "One population cannot be checked, and gives no error bars. Set sampler.populations to 4 or more.");
            return new Verdict(faults, Double.NaN);
        }
        double evidenceSd = Evidence.of(outcome.logEvidences()).sd();
        double scatter = Math.sqrt(settings.chains())
                * Summaries.spread(marginals.judged(), m -> m.mcseMean() / m.sd())
                        .max();
        if (!(evidenceSd <= MOST_EVIDENCE_SD && scatter <= MOST_SCATTER)) {
            faults.add(String.format(
                    Locale.ROOT,
                    "The populations disagree: their log evidences have an sd of %.2f (at most %.1f is sound), and their"
                            + " means scatter by up to %.2f posterior sds (at most %.1f)%s. Raise sampler.particles or"
                            + " sampler.max-moves.",
                    evidenceSd,
                    MOST_EVIDENCE_SD,
                    scatter,
                    MOST_SCATTER,
                    scatteredUnknown(problem, settings, marginals)));
        }
        return new Verdict(faults, Double.NaN);
    }

    /** Names the unknown number on which the populations disagree most, if they do on any. */
    private static String scatteredUnknown(Problem problem, Settings settings, Marginals marginals) {
        ToDoubleFunction<Quantity> scatter = quantity -> Math.sqrt(settings.chains())
                * quantity.marginal().mcseMean()
                / quantity.marginal().sd();
        return marginals.freeUnknowns().stream()
                .filter(quantity -> scatter.applyAsDouble(quantity) > MOST_SCATTER)
                .max(Comparator.comparingDouble(scatter))
                .map(quantity -> String.format(
                        Locale.ROOT, ", those of %s by %.2f", quantity.name(problem), scatter.applyAsDouble(quantity)))
                .orElse("");
    }
}
