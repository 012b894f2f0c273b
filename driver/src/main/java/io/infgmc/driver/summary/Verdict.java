package io.infgmc.driver.summary;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run can be trusted.
 *
 * @param faults why not, each with what to do; none if it has converged
 * @param rHatLimit on split R-hat; NaN where that is not asked
 * @param nested the figures that many short chains are judged by, in its place
 * @param wantsMore whether a run whose length is open should go on drawing
 */
public record Verdict(List<String> faults, double rHatLimit, Summary.@Nullable Nested nested, boolean wantsMore) {
    static final Verdict APPROXIMATE = new Verdict(
            List.of(
                    "These results are approximate: an ensemble smoother is exact only for a linear model and many members, and nothing measures its error. For exact ones, run sampler.method = mcmc with this folder as sampler.start-run."),
            Double.NaN,
            null,
            false);

    Verdict(List<String> faults, double rHatLimit) {
        this(faults, rHatLimit, null, !faults.isEmpty());
    }
}
