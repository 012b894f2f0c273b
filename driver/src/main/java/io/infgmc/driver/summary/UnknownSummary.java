package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.Map;

/**
 * An unknown number in {@code summary.json}: the figures of a {@link Marginal}, and its prior.
 *
 * @param prior as a configuration gives it: the name of the family, and its two numbers
 */
public record UnknownSummary(
        double mean,
        double sd,
        double mcseMean,
        double q5,
        double q50,
        double q95,
        double essBulk,
        double essTail,
        double rHat,
        Map<String, double[]> prior) {
    static UnknownSummary of(Marginal m, Distribution prior) {
        return new UnknownSummary(
                m.mean(),
                m.sd(),
                m.mcseMean(),
                m.q5(),
                m.q50(),
                m.q95(),
                m.essBulk(),
                m.essTail(),
                m.rHat(),
                Map.of(prior.family().label(), new double[] {prior.first(), prior.second()}));
    }

    /** What stands in for an ESS with SMC: the independent draws that would give the mean this error. */
    public double effectiveParticles() {
        return Math.pow(sd / mcseMean, 2);
    }

    public Distribution distribution() {
        Map.Entry<String, double[]> only = prior.entrySet().iterator().next();
        Distribution.Family family = Arrays.stream(Distribution.Family.values())
                .filter(each -> each.label().equals(only.getKey()))
                .findFirst()
                .orElseThrow();
        return new Distribution(family, only.getValue()[0], only.getValue()[1]);
    }
}
