package io.infgmc.driver.summary;

import io.infgmc.fit.Outlier;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says which data the others contradict. */
final class OutlierWarning {
    private static final int MOST_NAMED = 5;

    private OutlierWarning() {}

    static Optional<String> of(List<Outlier> outliers) {
        if (outliers.isEmpty()) {
            return Optional.empty();
        }
        String each = outliers.stream()
                .limit(MOST_NAMED)
                .map(outlier -> sentence(outlier, "an outlier"))
                .collect(Collectors.joining(" "));
        if (outliers.size() > MOST_NAMED) {
            return Optional.of(each + " summary.json lists " + (outliers.size() - MOST_NAMED) + " more, and fit.csv has"
                    + " every residual. So many outliers suggest too small a noise sd, or a fault in the model.");
        }
        boolean anyFitted = outliers.stream().anyMatch(outlier -> outlier.role().equals("fit"));
        return Optional.of(each + " Look for a slip in the data, or for something that the model lacks there."
                + (anyFitted ? " To run without a datum, give it the role check." : ""));
    }

    static String ofSuspect(Outlier suspect) {
        return sentence(suspect, "suspect")
                + String.format(
                        Locale.ROOT,
                        " Good data have such a row in %.1f%% of runs, but this one pulls the fit its way, so check it.",
                        100 * suspect.chance());
    }

    private static String sentence(Outlier outlier, String finding) {
        return String.format(
                Locale.ROOT,
                "Observation \"%s\" is %s: its value %s is %.1f sds from the %.6g that the %s data" + " predict.%s",
                outlier.name(),
                finding,
                outlier.value(),
                Math.abs(outlier.looResidual()),
                outlier.expected(),
                outlier.role().equals("fit") ? "other" : "fitted",
                outlier.rival() == null ? "" : " The fault could as well lie with \"" + outlier.rival() + "\".");
    }
}
