package io.infgmc.jobs.pest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.pest.ControlFile.Line;
import io.infgmc.problem.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A control file's observation data. */
final class ObservationData {
    private static final String NAME = "obsnme";
    private static final String VALUE = "obsval";
    private static final String WEIGHT = "weight";
    private static final String GROUP = "obgnme";

    private static final Tables.Kind KIND = new Tables.Kind(
            "observation data",
            List.of(NAME, VALUE, WEIGHT, GROUP),
            List.of(NAME, VALUE, WEIGHT),
            Map.of("name", NAME, "value", VALUE, "group", GROUP));

    private static final Tables.Kind EQUATIONS =
            new Tables.Kind("prior information", List.of(), List.of("pilbl", WEIGHT), Map.of());

    private static final Pattern INEQUALITY = Pattern.compile("(less|greater|l_|g_|[<>]@).*");

    private final Tables tables;
    private final List<Row> rows;

    ObservationData(Tables tables) {
        this.tables = tables;
        rows = tables.rows(KIND);
        Set<String> seen = new HashSet<>();
        for (Row row : rows) {
            if (!seen.add(row.word(NAME))) {
                throw row.error("the observation " + row.word(NAME) + " is listed twice. Remove one.");
            }
            PestCase.requireOneCycle(row);
        }
        requireNoEquations();
    }

    List<String> names() {
        return rows.stream().map(row -> row.word(NAME)).toList();
    }

    /** An equation ends with its weight and its group, and may go on over lines that begin with an ampersand. */
    private void requireNoEquations() {
        List<Row> equations = new ArrayList<>(tables.external(EQUATIONS));
        List<Line> joined = new ArrayList<>();
        for (Line line : tables.control().section(EQUATIONS.section())) {
            Line before = line.text().startsWith("&") && !joined.isEmpty()
                    ? joined.remove(joined.size() - 1)
                    : new Line(line.place(), "");
            joined.add(new Line(before.place(), before.text() + " " + String.join(" ", line.words())));
        }
        for (Line line : joined) {
            List<String> words =
                    line.words().stream().filter(word -> !word.equals("&")).toList();
            equations.add(new Row(
                    line.place(),
                    words.size() < 3 ? Map.of() : Map.of("pilbl", words.get(0), WEIGHT, words.get(words.size() - 2))));
        }
        for (Row equation : equations) {
            if (equation.number(WEIGHT) != 0) {
                throw equation.error("prior information, such as " + equation.text("pilbl") + ", is not supported."
                        + " Remove it, and say what it meant in a prior block, or by the bounds.");
            }
        }
    }

    /** Refuses a group's covariance file, for a configuration that has no matrix in its place. */
    void requireNoCovariance() {
        for (Line line : tables.control().section("observation groups")) {
            List<String> words = line.words();
            // A number there is the group's target misfit, a setting of PEST's regularisation.
            words.stream()
                    .skip(1)
                    .filter(word -> !word.matches("[-+.\\d]+([eEdD][-+]?\\d+)?"))
                    .findFirst()
                    .ifPresent(file -> {
                        throw line.error("the group " + words.get(0) + " names a covariance in " + file
                                + ", which is not read. Give that matrix as data.covariance.");
                    });
        }
    }

    /**
     * The same as a data file of our own. A row without weight is not fitted, but is compared on the scale of some sd: its
     * own, or else the median one of the fitted rows in its group, or else that of all of them.
     */
    InputFile asDataFile(Set<String> forecasts, boolean withSds, boolean withGroups) {
        Map<String, List<Double>> fittedSds = new HashMap<>();
        rows.stream().filter(ObservationData::isFitted).forEach(row -> {
            requireEquality(row);
            fittedSds
                    .computeIfAbsent(row.wordOr(GROUP, ""), group -> new ArrayList<>())
                    .add(sd(row));
        });
        if (fittedSds.isEmpty()) {
            throw new BadInputException(
                    tables.control().name() + " has no observation with a weight. Give at least one a weight above 0.");
        }
        double usual = median(fittedSds.values().stream().flatMap(List::stream).toList());
        Map<String, Double> usualIn = new HashMap<>();
        fittedSds.forEach((group, sds) -> usualIn.put(group, median(sds)));

        StringBuilder text = new StringBuilder();
        try {
            CsvWriter csv = CsvWriter.begin(text, columns("role", "name", "value", "sd", "group", withSds, withGroups));
            for (Row row : rows) {
                Role role = isFitted(row) ? Role.FIT : forecasts.contains(row.word(NAME)) ? Role.FORECAST : Role.CHECK;
                String group = row.wordOr(GROUP, "");
                double sd = role == Role.CHECK && Double.isNaN(sd(row)) ? usualIn.getOrDefault(group, usual) : sd(row);
                csv.row(columns(role.label(), row.word(NAME), row.number(VALUE), sd, group, withSds, withGroups));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new InputFile(tables.control().name(), text.toString().getBytes(UTF_8));
    }

    private static <T> List<T> columns(T role, T name, T value, T sd, T group, boolean withSd, boolean withGroup) {
        List<T> cells = new ArrayList<>(List.of(role, name, value));
        if (withSd) {
            cells.add(sd);
        }
        if (withGroup) {
            cells.add(group);
        }
        return cells;
    }

    private static boolean isFitted(Row row) {
        if (row.number(WEIGHT) < 0) {
            throw row.error("the weight is " + row.text(WEIGHT) + ". Give 0 or more.");
        }
        return row.number(WEIGHT) > 0;
    }

    /** NaN if the row does not tell. */
    private static double sd(Row row) {
        return Double.isNaN(row.ownSd()) && isFitted(row) ? 1 / row.number(WEIGHT) : row.ownSd();
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private static void requireEquality(Row row) {
        String name = row.word(NAME);
        String group = row.wordOr(GROUP, "");
        if (INEQUALITY.matcher(group).matches()) {
            throw row.error(name + " is in the group " + group + ", which makes it an inequality, and those are not"
                    + " supported. Give it weight 0, or another group if it is a measurement.");
        }
        if (group.startsWith("regul")) {
            throw row.error(name + " is in the group " + group + ", whose weights PEST adjusts, which is not supported."
                    + " Give it weight 0, or another group if it is a measurement.");
        }
        for (String column : List.of("less_than", "greater_than")) {
            if (row.hasNumber(column)) {
                throw row.error(name + " has a " + column + ", and inequalities are not supported. Give it weight 0.");
            }
        }
    }
}
