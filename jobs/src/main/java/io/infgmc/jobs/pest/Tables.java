package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.jobs.pest.ControlFile.Line;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a control file's sections, and of the files that its external sections name. */
record Tables(ControlFile control, CaseFolder folder) {
    static final String EXTERNAL = " external";

    private static final String BLANKS = "w";

    /**
     * A kind of table.
     *
     * @param columns in the order of a section's lines
     * @param needed those that a file must have
     * @param aliases the column that each of PEST++'s other headings means
     */
    record Kind(String section, List<String> columns, List<String> needed, Map<String, String> aliases) {}

    /** The rows of the kind's section, and then those of its files. */
    List<Row> rows(Kind kind) {
        List<Row> rows = new ArrayList<>();
        control.section(kind.section()).forEach(line -> rows.add(row(line.place(), kind.columns(), line.words(), "")));
        rows.addAll(external(kind));
        return rows;
    }

    static Row row(String place, List<String> columns, List<String> cells, String missing) {
        Map<String, String> filled = new HashMap<>();
        for (int k = 0; k < cells.size(); k++) {
            String cell = cells.get(k).strip();
            if (cell.isEmpty() || cell.equalsIgnoreCase(missing)) {
                continue;
            }
            if (k >= columns.size()) {
                throw new BadInputException(place + ": " + Wording.quote(cell) + " comes after the last column, "
                        + columns.get(columns.size() - 1) + ". Give each column one value.");
            }
            filled.put(columns.get(k), cell);
        }
        return new Row(place, filled);
    }

    List<Row> external(Kind kind) {
        List<Row> rows = new ArrayList<>();
        for (Line line : control.section(kind.section() + EXTERNAL)) {
            List<String> words = line.words();
            Map<String, String> options = options(line, words.subList(1, words.size()));
            rows.addAll(read(
                    folder.file(words.get(0), line.place()),
                    kind,
                    options.getOrDefault("sep", ","),
                    options.getOrDefault("missing_values", "")));
        }
        return rows;
    }

    /** Both {@code sep w} and {@code sep=w} are in use. */
    private static Map<String, String> options(Line line, List<String> given) {
        List<String> words = given.stream()
                .flatMap(word -> List.of(word.split("=", 2)).stream())
                .filter(word -> !word.isEmpty())
                .toList();
        Map<String, String> options = new HashMap<>();
        for (int k = 0; k < words.size(); k += 2) {
            String name = words.get(k).toLowerCase(Locale.ROOT);
            if (!List.of("sep", "missing_values").contains(name) || k + 1 == words.size()) {
                throw line.error(
                        Wording.quote(words.get(k))
                                + " cannot be read. A file's name may be followed by sep and missing_values, each with a value.");
            }
            options.put(name, words.get(k + 1).replaceFirst("^([\"'])(.+)\\1$", "$2"));
        }
        return options;
    }

    private static List<Row> read(InputFile file, Kind kind, String separator, String missing) {
        List<Row> rows = new ArrayList<>();
        List<String> header = null;
        List<String> lines = file.text().lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            Line line = new Line(file.at(index + 1), lines.get(index));
            List<String> cells = line.text().strip().startsWith("#") ? List.of() : cells(line, separator);
            if (cells.stream().allMatch(String::isBlank)) {
                continue;
            }
            if (header == null) {
                header = header(line, cells, kind);
            } else if (cells.size() < header.size()) {
                throw line.error("this row has " + cells.size() + " cells, but the header has " + header.size()
                        + ". Give each column one.");
            } else {
                rows.add(row(line.place(), header, cells, missing));
            }
        }
        if (header == null) {
            throw new BadInputException(file.name() + " is empty. Give it a header and its rows.");
        }
        return rows;
    }

    private static List<String> cells(Line line, String separator) {
        if (separator.equalsIgnoreCase(BLANKS)) {
            return line.words();
        }
        try (CSVParser parser = CSVParser.parse(
                line.text(),
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(separator.equals("\\t") ? "\t" : separator)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw line.error(
                    "this row cannot be cut into cells at " + Wording.quote(separator) + ". Check its quotes.");
        }
    }

    private static List<String> header(Line line, List<String> cells, Kind kind) {
        List<String> given = cells.stream()
                .map(cell -> cell.strip().toLowerCase(Locale.ROOT))
                .toList();
        List<String> header = given.stream()
                .map(name -> given.contains(kind.aliases().getOrDefault(name, name))
                        ? name
                        : kind.aliases().getOrDefault(name, name))
                .toList();
        for (String column : kind.needed()) {
            if (!header.contains(column)) {
                throw line.error("there is no column " + column + " in the header " + Wording.quote(line.text())
                        + ". Add it. If commas do not separate the columns, say what does after the file's name in the"
                        + " control file, as in sep ; or, for blanks, sep w.");
            }
        }
        var seen = new HashSet<String>();
        for (String column : header) {
            if (!column.isEmpty() && !seen.add(column)) {
                throw line.error("two columns are named " + column + ". Remove one.");
            }
        }
        return header;
    }
}
