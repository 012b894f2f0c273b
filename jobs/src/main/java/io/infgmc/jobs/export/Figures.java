package io.infgmc.jobs.export;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.OutputLabels;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.jobs.gis.Band;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a map can show of a run or of a forecast.
 *
 * @param title what they are figures of
 * @param units those of the quantity itself
 * @param byName a value for each node of the run's field, in the order of the table's columns
 */
public record Figures(Optional<String> title, Optional<String> units, Map<String, double[]> byName) {
    /** The others are counts, ratios and probabilities. */
    private static final Set<String> WITH_UNITS = Set.of("mean", "sd", "mcse_mean", "q5", "q50", "q95");

    /** The columns of a finished run's {@code summary.csv} and {@code classes.csv}. */
    public static Figures of(RunFolder run, OutputLabels labels) {
        return new Figures(labels.name(), labels.units(), FieldsFile.figures(run));
    }

    /** Only these, in this order. */
    public Figures only(List<String> names) {
        Map<String, double[]> chosen = new LinkedHashMap<>();
        for (String name : names) {
            double[] values = byName.get(name);
            if (values == null) {
                throw new BadInputException("--figure: there is no figure " + Wording.quote(name) + ". Choose among "
                        + String.join(", ", byName.keySet()) + ".");
            }
            chosen.put(name, values);
        }
        return new Figures(title, units, chosen);
    }

    List<Band> bands() {
        return byName.entrySet().stream()
                .map(figure -> new Band(
                        figure.getKey(), units.filter(any -> WITH_UNITS.contains(figure.getKey())), figure.getValue()))
                .toList();
    }

    /** As in mean, sd of ln T. */
    String text() {
        return String.join(", ", byName.keySet())
                + title.map(name -> " of " + name).orElse("");
    }
}
