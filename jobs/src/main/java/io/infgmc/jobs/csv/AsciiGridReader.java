package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Box;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an ESRI ASCII grid: a header of keys in any case and order, and then numbers, however they are wrapped. */
final class AsciiGridReader {
    private static final String NO_DATA = "nodata_value";
    private static final List<String> KEYS = List.of(
            "ncols", "nrows", "xllcorner", "xllcenter", "yllcorner", "yllcenter", "cellsize", "dx", "dy", NO_DATA);

    /** The format's default. */
    private static final double USUAL_NO_DATA = -9999;

    private static final String BLANKS = " \t\f\u00a0";

    /** No table of a field begins so, and no input of an earlier release is therefore taken for a grid. */
    private static final Pattern START =
            Pattern.compile("(?i)(?:" + String.join("|", KEYS) + ")[" + BLANKS + "]++[-+.]?\\d\\S*+");

    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[+-]?nan|null");

    private final InputFile file;
    private final Map<String, Double> header = new HashMap<>();
    private double[] values = new double[0];
    private int count;
    private int firstLineWithComma;
    private boolean commaIsDecimal;

    private AsciiGridReader(InputFile file) {
        this.file = file;
    }

    static boolean holds(InputFile file) {
        return lines(file)
                .findFirst()
                .filter(line -> START.matcher(line.text().strip()).lookingAt())
                .isPresent();
    }

    static AsciiGrid read(InputFile file) {
        AsciiGridReader reader = new AsciiGridReader(file);
        lines(file).forEachOrdered(reader::take);
        return reader.grid();
    }

    private static Stream<Line> lines(InputFile file) {
        return Line.of(file.text()).filter(line -> !line.isBlank() && !line.isComment());
    }

    private void take(Line line) {
        StringTokenizer words = new StringTokenizer(line.text(), BLANKS);
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            if (count == 0 && Character.isLetter(word.charAt(0)) && !isNotANumber(word)) {
                takeKey(word.toLowerCase(Locale.ROOT), words, line.number());
            } else {
                takeValue(word, line.number());
            }
        }
    }

    private void takeKey(String key, StringTokenizer words, int line) {
        if (!KEYS.contains(key)) {
            throw file.error(
                    line,
                    Wording.quote(key) + " is no key of an ESRI ASCII grid. They are " + String.join(", ", KEYS) + ".");
        }
        if (!words.hasMoreTokens()) {
            throw file.error(line, key + " has no value. Add it.");
        }
        double value = number(words.nextToken(), line);
        if (Double.isNaN(value) && !key.equals(NO_DATA)) {
            throw file.error(line, key + " is not a number. Give one.");
        }
        if (header.put(key, value) != null) {
            throw file.error(line, key + " is given twice. Remove one.");
        }
    }

    private void takeValue(String word, int line) {
        if (count == 0) {
            long cells = (long) whole("ncols") * whole("nrows");
            if (cells > file.bytes().length) {
                throw wrongCount("far fewer");
            }
            values = new double[(int) cells];
        }
        if (count == values.length) {
            throw wrongCount("more");
        }
        values[count++] = number(word, line);
    }

    private static boolean isNotANumber(String word) {
        return NOT_A_NUMBER.matcher(word).matches();
    }

    private double number(String word, int line) {
        Numeral numeral = Numeral.parse(word).orElse(null);
        if (numeral == null && isNotANumber(word)) {
            return Double.NaN;
        }
        if (numeral == null || word.indexOf(',') != word.lastIndexOf(',')) {
            throw file.error(
                    line,
                    Wording.quote(word) + " is not a finite number. Put blanks between the values, and the"
                            + " NODATA_value where there is none.");
        }
        if (numeral.mark() == ',') {
            firstLineWithComma = firstLineWithComma == 0 ? line : firstLineWithComma;
            commaIsDecimal |= !numeral.ambiguous();
        }
        return numeral.value();
    }

    private AsciiGrid grid() {
        int columns = whole("ncols");
        int rows = whole("nrows");
        if (count != (long) columns * rows) {
            throw wrongCount(String.valueOf(count));
        }
        // ArcGIS writes decimal commas where the system's language has them.
        if (firstLineWithComma > 0 && !commaIsDecimal) {
            throw file.error(
                    firstLineWithComma,
                    "a comma may mark decimals or thousands. Write the numbers with decimal points alone.");
        }
        double width = size("dx");
        double height = size("dy");
        double noData = header.getOrDefault(NO_DATA, USUAL_NO_DATA);
        Arrays.setAll(values, k -> isNoData(values[k], noData) ? Double.NaN : values[k]);
        return new AsciiGrid(edge("x", width), edge("y", height), width, height, columns, rows, values);
    }

    /** A raster of floats may have its NODATA written to other digits in the header than in the rows. */
    private static boolean isNoData(double value, double noData) {
        return value == noData || (Math.abs(noData) > 1e30 && Math.abs(value / noData - 1) < 1e-5);
    }

    private BadInputException wrongCount(String found) {
        return new BadInputException(file.name() + " has ncols " + whole("ncols") + " and nrows " + whole("nrows")
                + ", but " + found + " values. Check that the file is whole, and that its header is its own.");
    }

    private double required(String key) {
        Double value = header.get(key);
        if (value == null) {
            throw new BadInputException(file.name() + " is an ESRI ASCII grid without " + key + ". Add that line.");
        }
        return value;
    }

    private int whole(String key) {
        double value = required(key);
        if (value < 1 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
            throw new BadInputException(
                    file.name() + " has " + key + " " + Box.text(value) + ". Give a whole number above zero.");
        }
        return (int) value;
    }

    /** The key that the header has of two that say the same; the first if it has neither. */
    private String either(String usual, String other) {
        if (header.containsKey(usual) && header.containsKey(other)) {
            throw new BadInputException(file.name() + " has both " + usual + " and " + other + ". Remove one.");
        }
        return header.containsKey(other) ? other : usual;
    }

    private double size(String ofAxis) {
        String key = header.containsKey("cellsize") || !(header.containsKey("dx") || header.containsKey("dy"))
                ? either("cellsize", ofAxis)
                : ofAxis;
        if (required(key) <= 0) {
            throw new BadInputException(
                    file.name() + " has " + key + " " + Box.text(required(key)) + ". Give a size above zero.");
        }
        return required(key);
    }

    private double edge(String axis, double cellSize) {
        String key = either(axis + "llcorner", axis + "llcenter");
        return required(key) - (key.endsWith("center") ? cellSize / 2 : 0);
    }
}
