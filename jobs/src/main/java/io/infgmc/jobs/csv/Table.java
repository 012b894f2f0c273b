package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Rows.Row;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file whose columns have names. It has at least one row. */
public final class Table {
    static final int MOST_ROWS = 2_000_000;
    private static final Pattern NUMBERED_NAME = Pattern.compile("#\\d");
    private static final Pattern TOTAL = Pattern.compile("(?i)(total|sum)s?:?");
    private static final Set<String> TEXT_COLUMNS = Set.of("name", "quantity", "experiment", "boundary", "role");

    /**
     * What a kind of table may hold.
     *
     * @param known the columns that mean something, in lower case
     * @param implied the columns of a file with no header, of which it may have the first few; none if it needs a header
     */
    public record Columns(List<String> known, List<String> implied) {
        String advice() {
            return "Begin the table with a line that names its columns, from: " + String.join(", ", known) + ".";
        }
    }

    private final InputFile file;
    private final Header header;
    private final boolean guessedEncoding;
    private final Consumer<String> warnings;
    private final List<Row> rows = new ArrayList<>();
    private final NumberReader numbers;
    private Columns columns;
    private final Set<String> usedLabels = new HashSet<>();
    private boolean pastFirstRow;

    private Table(InputFile file, Header header, Columns columns, boolean guessedEncoding, Consumer<String> warnings) {
        this.columns = columns;
        this.file = file;
        this.header = header;
        this.guessedEncoding = guessedEncoding;
        this.warnings = warnings;
        this.numbers = new NumberReader(file, header.separator());
    }

    /** Reads a table. The code page is that of a file with no byte-order mark, if the user named one. */
    public static Table read(InputFile file, Columns columns, @Nullable Charset codePage, Consumer<String> warnings) {
        Table table = open(file, columns, codePage, warnings);
        table.warnOfIgnoredColumns();
        return table;
    }

    /** The same for a caller that may {@link #use} other columns as labels, and then calls {@link #warnOfIgnoredColumns}. */
    public static Table open(InputFile file, Columns columns, @Nullable Charset codePage, Consumer<String> warnings) {
        Decoded decoded = Decoded.of(file, codePage);
        Header header = Header.find(file, decoded.text(), columns);
        Table table = new Table(file, header, columns, decoded.guessed(), warnings);
        Rows.read(file, decoded.text(), header.firstLine(), header.separator(), table::add, table::checkComment);
        if (table.rows.isEmpty()) {
            throw new BadInputException(file.name() + " has a header but no rows. Add at least one.");
        }
        table.refuseTotals();
        table.refuseRepeatedColumns();
        table.checkNumbers();
        return table;
    }

    private void add(Row row) {
        boolean isFirst = !pastFirstRow;
        pastFirstRow = true;
        if (isFirst && isUnits(row)) {
            warnings.accept(file.at(row.line()) + ": took this line for units, and ignored it. Nothing is converted.");
            return;
        }
        int width = header.names().size();
        // With no separator to hold a gap open, a short row's cells would slide into the wrong columns.
        if (row.width() > width || (header.separator() == Separator.SPACES && row.width() < width)) {
            throw file.error(
                    row.line(),
                    "this row has " + row.width() + " cells, but the header has " + width + ". Give each column one"
                            + " cell, and put quotes around a cell that holds the separator, such as a decimal comma.");
        }
        if (rows.size() == MOST_ROWS) {
            throw file.error(row.line(), "the table has more than " + MOST_ROWS + " rows, the limit. Shorten it.");
        }
        rows.add(row);
    }

    /** Where names come first, a comment that has the shape of a row may be one. */
    private void checkComment(Line line) {
        int width = header.separator().split(line.text()).orElse(List.of()).size();
        if (width != header.names().size() || !header.names().get(0).equals("name")) {
            return;
        }
        String cure = " Put a space after the mark of a comment, or quotes around a name that begins with one.";
        if (NUMBERED_NAME.matcher(line.text()).lookingAt()) {
            throw file.error(line.number(), "this could be a comment, or a row whose name begins with #." + cure);
        }
        if (!line.withoutCommentMark().startsWith(" ")) {
            warnings.accept(file.at(line.number()) + ": took this row for a comment, and ignored it." + cure);
        }
    }

    private boolean isUnits(Row row) {
        // Between spaces, a column with no unit leaves no empty cell, so the others cannot be told apart.
        if (header.separator() == Separator.SPACES
                && row.width() < header.names().size()) {
            return UnitsRow.is(row.cells(), "");
        }
        return row.width() <= header.names().size()
                && UnitsRow.is(
                        numericColumns().mapToObj(row::cell).toList(), has("name") ? row.cell(column("name")) : "");
    }

    private IntStream numericColumns() {
        return columns.known().stream()
                .filter(name -> has(name) && !TEXT_COLUMNS.contains(name))
                .mapToInt(this::column);
    }

    private void refuseTotals() {
        Row last = rows.get(rows.size() - 1);
        if (TOTAL.matcher(last.cell(0)).matches()) {
            throw file.error(last.line(), "this looks like a row of totals. Delete it, or give it another name.");
        }
    }

    private void refuseRepeatedColumns() {
        List<String> names = header.names();
        for (String name : columns.known()) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw file.error(header.firstLine() - 1, "two columns are named " + name + ". Remove one.");
            }
        }
    }

    /** Makes a column of text count, once its cells have shown that it means what its name says. */
    public void adopt(String column) {
        columns = new Columns(
                Stream.concat(columns.known().stream(), Stream.of(column)).toList(), columns.implied());
        refuseRepeatedColumns();
    }

    /** Whether a column is there and means something. */
    public boolean counts(String column) {
        return has(column) && columns.known().contains(column);
    }

    /** A column of keywords, which no encoding changes. */
    public List<String> words(String column) {
        return cellsOf(column(column)).stream().map(String::strip).toList();
    }

    /** Whether a cell is empty, or holds a program's mark for a missing value, such as NA. */
    public static boolean isMissing(String cell) {
        return Vocabulary.isMissing(cell);
    }

    /** NaN for a cell that {@link #isMissing}, and for a column that is not there. */
    public double numberIfAny(int row, String column) {
        return has(column) && !isMissing(rows.get(row).cell(column(column))) ? number(row, column) : Double.NaN;
    }

    public void warnOfIgnoredColumns() {
        List<String> ignored = header.names().stream()
                .filter(name -> !name.isEmpty() && !columns.known().contains(name))
                .filter(name -> !usedLabels.contains(sourceOf(name)))
                .map(Wording::quote)
                .toList();
        if (!ignored.isEmpty()) {
            warnings.accept(file.name() + ": ignored the column" + (ignored.size() > 1 ? "s " : " ")
                    + String.join(", ", ignored) + ". The columns that count are " + String.join(", ", columns.known())
                    + ".");
        }
    }

    /** Every column is evidence for the file's decimal mark, whichever is asked for first. */
    private void checkNumbers() {
        numericColumns().forEach(column -> rows.forEach(row -> numbers.survey(row.cell(column), row.line())));
        numbers.requireUnambiguous();
    }

    public String name() {
        return file.name();
    }

    public int rows() {
        return rows.size();
    }

    public boolean has(String column) {
        return header.names().contains(column);
    }

    public boolean isEmpty(int row, String column) {
        return rows.get(row).cell(column(column)).isEmpty();
    }

    public double number(int row, String column) {
        return numbers.read(rows.get(row).cell(column(column)), rows.get(row).line(), column);
    }

    /** The fallback stands in for an empty cell, and for a column that is not there. */
    public double numberOr(int row, String column, double fallback) {
        return has(column) && !isEmpty(row, column) ? number(row, column) : fallback;
    }

    public double[] numbers(String column) {
        return IntStream.range(0, rows())
                .mapToDouble(row -> number(row, column))
                .toArray();
    }

    /** A column of text, with {@link CsvWriter}'s guard against formulas taken off. */
    public List<String> texts(String column) {
        int index = column(column);
        if (guessedEncoding) {
            rows.stream()
                    .filter(row -> row.cell(index).chars().anyMatch(c -> c > 127))
                    .findFirst()
                    .ifPresent(row -> warnings.accept(file.at(row.line()) + ": the file is not UTF-8, so "
                            + Wording.quote(row.cell(index)) + " was read as Windows-1252. If that looks wrong, save"
                            + " the file as UTF-8 or set data.encoding."));
        }
        return cellsOf(index);
    }

    /** The same, with an empty text for each row if the column is not there. */
    public List<String> textsOrBlanks(String column) {
        return has(column) ? texts(column) : Collections.nCopies(rows(), "");
    }

    private List<String> cellsOf(int column) {
        return rows.stream().map(row -> Labels.plain(row.cell(column))).toList();
    }

    /**
     * The columns that may name the rows: {@code name} first, and then any spare one that holds words or is headed like
     * labels. pandas and R save row names under no heading at all.
     */
    public List<Labels> labels() {
        List<Labels> found = new ArrayList<>();
        for (int index = 0; index < header.names().size(); index++) {
            String name = header.names().get(index);
            if (name.equals("name")) {
                found.add(0, labels(name));
            } else if (!columns.known().contains(name)) {
                int column = index;
                boolean headedSo = name.isEmpty() || Vocabulary.headsLabels(name) || Vocabulary.mayHeadLabels(name);
                if (headedSo || rows.stream().anyMatch(row -> Vocabulary.isWord(row.cell(column)))) {
                    found.add(new Labels(sourceOf(name), cellsOf(column), true));
                }
            }
        }
        return found;
    }

    Labels labels(String column) {
        return new Labels(sourceOf(column), cellsOf(column(column)), !column.equals("name"));
    }

    /** Notes that a column has served as labels, and so was not ignored. */
    public void use(Labels labels) {
        usedLabels.add(labels.source());
    }

    boolean hasUsedLabels() {
        return !usedLabels.isEmpty();
    }

    private String sourceOf(String column) {
        return (column.isEmpty() ? "the row labels" : "the column " + column) + " of " + file.name();
    }

    List<String> columnNames() {
        return header.names();
    }

    /** Whether a column is there and holds anything. */
    public boolean hasFilled(String column) {
        return has(column) && IntStream.range(0, rows()).anyMatch(row -> !isEmpty(row, column));
    }

    /** A fault in a row, with its file and line. */
    public BadInputException error(int row, String message) {
        return file.error(rows.get(row).line(), message);
    }

    /** Runs a step whose own errors do not say which row their input came from. */
    public void blame(int row, Runnable step) {
        try {
            step.run();
        } catch (BadInputException e) {
            String sentence = String.valueOf(e.getMessage());
            throw error(row, Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1));
        }
    }

    private int column(String name) {
        int index = header.names().indexOf(name);
        if (index < 0) {
            throw file.error(
                    Math.max(1, header.firstLine() - 1),
                    "there is no column " + name + " among " + Wording.quote(String.join(", ", header.names()))
                            + ". Add it, or correct the header.");
        }
        return index;
    }
}
