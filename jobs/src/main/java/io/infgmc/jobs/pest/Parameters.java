package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.pest.ControlFile.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A control file's parameter data.
 *
 * @param nodes the adjustable ones, in the field's order
 */
record Parameters(List<Parameter> all, List<Node> nodes) {
    private static final String NAME = "parnme";
    private static final String TRANSFORM = "partrans";
    private static final String VALUE = "parval1";
    private static final String LOWER = "parlbnd";
    private static final String UPPER = "parubnd";
    private static final String GROUP = "pargp";
    private static final String PARENT = "partied";

    private static final Tables.Kind KIND = new Tables.Kind(
            "parameter data",
            List.of(NAME, TRANSFORM, "parchglim", VALUE, LOWER, UPPER, GROUP, "scale", "offset", "dercom"),
            List.of(NAME, TRANSFORM, VALUE, LOWER, UPPER),
            Map.of(
                    "name", NAME,
                    "transform", TRANSFORM,
                    "value", VALUE,
                    "lower_bound", LOWER,
                    "upper_bound", UPPER,
                    "group", GROUP));

    /** An adjustable parameter, with all its numbers in the field's units. */
    record Node(String name, boolean isLog, double initial, double lower, double upper, double sd) {}

    static Parameters read(Tables tables, double sigmaRange) {
        Map<String, Row> rows = new LinkedHashMap<>();
        Map<String, Row> ties = new HashMap<>();
        for (Row row : rows(tables)) {
            Map<String, Row> into = row.has(TRANSFORM) || !row.has(PARENT) ? rows : ties;
            if (into.put(row.word(NAME), row) != null) {
                throw row.error("the parameter " + row.word(NAME) + " is listed twice. Remove one.");
            }
        }
        ties.forEach((name, tie) -> {
            if (!rows.getOrDefault(name, tie).wordOr(TRANSFORM, "").equals("tied")) {
                throw tie.error(name + " has a parent, but is no tied parameter. Remove this line, or make it one.");
            }
        });
        List<Node> nodes = new ArrayList<>();
        Map<String, Integer> nodeOf = new HashMap<>();
        rows.forEach((name, row) -> {
            if (!List.of("none", "log", "fixed", "tied").contains(row.word(TRANSFORM))) {
                throw row.error(TRANSFORM + " is " + row.text(TRANSFORM) + ". Give none, log, fixed or tied.");
            }
            PestCase.requireOneCycle(row);
            if (Set.of("none", "log").contains(row.word(TRANSFORM))) {
                nodeOf.put(name, nodes.size());
                nodes.add(node(row, sigmaRange));
            }
        });
        if (nodes.isEmpty()) {
            throw new BadInputException(tables.control().name()
                    + " has no adjustable parameter. Give one the partrans none or log, under * parameter data.");
        }
        List<Parameter> all = new ArrayList<>();
        rows.forEach((name, row) -> {
            Row source = row.word(TRANSFORM).equals("tied") ? parent(ties.getOrDefault(name, row), rows, nodeOf) : row;
            all.add(parameter(row, source, nodeOf.getOrDefault(source.word(NAME), -1)));
        });
        return new Parameters(all, nodes);
    }

    /** In the control file itself, a line of two names ties the first to the second. */
    private static List<Row> rows(Tables tables) {
        List<Row> rows = new ArrayList<>();
        for (Line line : tables.control().section(KIND.section())) {
            List<String> words = line.words();
            if (words.stream().anyMatch(word -> word.contains("="))
                    && (words.size() < 9 || words.get(1).startsWith("="))) {
                throw line.error("secondary parameters are not supported. Have the model's command compute them.");
            }
            rows.add(Tables.row(line.place(), words.size() == 2 ? List.of(NAME, PARENT) : KIND.columns(), words, ""));
        }
        rows.addAll(tables.external(KIND));
        return rows;
    }

    private static Node node(Row row, double sigmaRange) {
        String name = row.word(NAME);
        double value = row.number(VALUE);
        double lower = row.number(LOWER);
        double upper = row.number(UPPER);
        boolean isLog = row.word(TRANSFORM).equals("log");
        if (!(lower < upper) || value < lower || value > upper || !Double.isFinite(upper - lower)) {
            throw row.error(name + " is " + value + ", with the bounds " + lower + " and " + upper
                    + ". Give a lower bound below the upper, and a value between them; or make it fixed.");
        }
        if (isLog && lower <= 0) {
            throw row.error(name + " is a log parameter with the lower bound " + lower + ". Give one above zero.");
        }
        if (row.numberOr("dercom", 1) > 1) {
            throw row.error("dercom is " + row.text("dercom") + ", but commands for the derivatives of some parameters"
                    + " are not supported. Keep the first command alone, and write 1.");
        }
        if (isLog) {
            value = StrictMath.log10(value);
            lower = StrictMath.log10(lower);
            upper = StrictMath.log10(upper);
        }
        double sd = row.ownSd();
        return new Node(name, isLog, value, lower, upper, Double.isNaN(sd) ? (upper - lower) / sigmaRange : sd);
    }

    private static Row parent(Row tie, Map<String, Row> rows, Map<String, Integer> nodeOf) {
        Row parent = rows.get(tie.wordOr(PARENT, ""));
        if (parent == null || !nodeOf.containsKey(parent.word(NAME)) || parent.number(VALUE) == 0) {
            throw tie.error(tie.word(NAME) + " is tied to " + tie.wordOr(PARENT, "nothing") + ". As its " + PARENT
                    + ", name an adjustable parameter whose " + VALUE + " is not zero.");
        }
        return parent;
    }

    /** @param source the row of the parameter that decides it: its own, unless it is tied */
    private static Parameter parameter(Row row, Row source, int node) {
        double factor = row.word(TRANSFORM).equals("tied")
                ? row.number(VALUE) / source.number(VALUE)
                : node < 0 ? row.number(VALUE) : 1;
        double scale = row.numberOr("scale", 1);
        if (scale == 0) {
            throw row.error("scale is 0, which hides " + row.word(NAME) + " from the model. Give another, such as 1.");
        }
        return new Parameter(
                row.word(NAME),
                row.wordOr(GROUP, ""),
                row.word(TRANSFORM),
                node,
                source.word(TRANSFORM).equals("log"),
                factor,
                scale,
                row.numberOr("offset", 0));
    }
}
