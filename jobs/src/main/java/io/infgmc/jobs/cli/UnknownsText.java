package io.infgmc.jobs.cli;

import static io.infgmc.jobs.cli.TextTable.number;

import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.UnknownSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The table of a run's unknown numbers, for a terminal. */
final class UnknownsText {
    private static final List<String> TITLES = List.of("Unknown", "Mean", "Sd", "90% interval", "ESS");

    private UnknownsText() {}

    static List<String> lines(Map<String, UnknownSummary> unknowns, Settings settings) {
        List<List<String>> rows = new ArrayList<>(List.of(TITLES));
        unknowns.forEach((key, unknown) -> rows.add(cells(key, unknown, settings.isSmc())));
        // A smoother's members have no ESS.
        int columns = settings.isEnsemble() ? TITLES.size() - 1 : TITLES.size();
        return TextTable.lines(rows.stream().map(row -> row.subList(0, columns)).toList(), 1);
    }

    private static List<String> cells(String key, UnknownSummary unknown, boolean smc) {
        String located = TextTable.formatFor(unknown.mean(), unknown.sd());
        return List.of(
                key,
                number(located, unknown.mean()),
                number("%.3g", unknown.sd()),
                number(located, unknown.q5()) + " to " + number(located, unknown.q95()),
                number("%.0f", smc ? unknown.effectiveParticles() : unknown.essBulk()));
    }
}
