package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Rows.Row;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A CSV file whose columns have names. It has at least one row. */
public final class Table {
    private static final int MOST_ROWS = 2_000_000;
    private static final Pattern NUMBERED_NAME = Pattern.compile("#\\d");
    private static final Pattern TOTAL = Pattern.compile("(?i)(total|sum)s?:?");
    private static final Pattern UNIT = Pattern.compile("(?i)-|(?!nan?$|n/a$|null$|inf)[(\\[%°\\p{L}].*");
    private static final Set<String> TEXT_COLUMNS = Set.of("name", "quantity");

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

    private Table(InputFile file, Header header, boolean guessedEncoding, Consumer<String> warnings) {
        this.file = file;
        this.header = header;
        this.guessedEncoding = guessedEncoding;
        this.warnings = warnings;
        this.numbers = new NumberReader(file, header.separator());
    }

    /** Reads a table. The code page is that of a file with no byte-order mark, if the user named one. */
    public static Table read(InputFile file, Columns columns, @Nullable Charset codePage, Consumer<String> warnings) {
        Decoded decoded = Decoded.of(file, codePage);
        Header header = Header.find(file, decoded.text(), columns);
        Table table = new Table(file, header, decoded.guessed(), warnings);
        Rows.read(file, decoded.text(), header.firstLine(), header.separator(), table::add, table::checkComment);
        table.dropUnitsRow(columns);
        if (table.rows.isEmpty()) {
            throw new BadInputException(file.name() + " has a header but no rows. Add at least one.");
        }
        table.refuseTotals();
        table.checkNames(columns);
        table.checkNumbers(columns);
        return table;
    }

    private void add(Row row) {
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

    /** One bad cell is an error, but a first row with words in each of several numeric columns is no data at all. */
    private void dropUnitsRow(Columns columns) {
        if (rows.isEmpty()) {
            return;
        }
        Row first = rows.get(0);
        List<String> cells = numericColumns(columns).mapToObj(first::cell).toList();
        if (cells.size() > 1
                && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
            warnings.accept(
                    file.at(first.line()) + ": took this line for units, and ignored it. Nothing is converted.");
            rows.remove(0);
        }
    }

    private IntStream numericColumns(Columns columns) {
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

    private void checkNames(Columns columns) {
        List<String> names = header.names();
        for (String name : columns.known()) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw file.error(header.firstLine() - 1, "two columns are named " + name + ". Remove one.");
            }
        }
        List<String> ignored = names.stream()
                .filter(name -> !name.isEmpty() && !columns.known().contains(name))
                .map(Wording::quote)
                .toList();
        if (!ignored.isEmpty()) {
            warnings.accept(file.name() + ": ignored the column" + (ignored.size() > 1 ? "s " : " ")
                    + String.join(", ", ignored) + ". The columns that count are " + String.join(", ", columns.known())
                    + ".");
        }
    }

    /** Every column is evidence for the file's decimal mark, whichever is asked for first. */
    private void checkNumbers(Columns columns) {
        numericColumns(columns).forEach(column -> rows.forEach(row -> numbers.survey(row.cell(column), row.line())));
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
        return rows.stream()
                .map(row -> plain(CsvWriter.unguarded(row.cell(index))))
                .toList();
    }

    /** One spelling for text that looks the same: macOS splits off accents, and pasted text has no-break spaces. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ');
    }

    /** A fault in a row, with its file and line. */
    public BadInputException error(int row, String message) {
        return file.error(rows.get(row).line(), message);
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
