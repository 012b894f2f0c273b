package io.infgmc.jobs.csv;

import java.util.HashMap;
import java.util.Map;

/** Reads the numbers of one file, and refuses those whose meaning the rest of the file leaves in doubt. */
final class NumberReader {
    private record Sighting(int line, String text) {}

    private final InputFile file;
    private final Separator separator;
    private final Map<Character, Sighting> firstCertain = new HashMap<>();
    private final Map<Character, Sighting> firstAmbiguous = new HashMap<>();

    NumberReader(InputFile file, Separator separator) {
        this.file = file;
        this.separator = separator;
    }

    double read(String text, int line, String column) {
        if (text.isEmpty()) {
            throw file.error(line, "column " + column + " is empty. Fill in a number, or delete the row.");
        }
        Numeral numeral = Numeral.parse(text)
                .orElseThrow(() -> file.error(
                        line,
                        "column " + column + " holds " + Wording.quote(text)
                                + ", which is not a finite number. Write one such as -1.5e-3, with no unit."));
        note(numeral, text, line);
        return numeral.value();
    }

    /** Takes a cell as evidence, if it is a number. */
    void survey(String text, int line) {
        Numeral.parse(text).ifPresent(numeral -> note(numeral, text, line));
    }

    private void note(Numeral numeral, String text, int line) {
        if (numeral.mark() != 0) {
            (numeral.ambiguous() ? firstAmbiguous : firstCertain)
                    .computeIfAbsent(numeral.mark(), mark -> new Sighting(line, text));
        }
    }

    /** Checks the numbers read so far against each other. */
    void requireUnambiguous() {
        Sighting comma = firstAmbiguous.get(',');
        Sighting point = firstAmbiguous.get('.');
        boolean commasAreDecimal = firstCertain.containsKey(',') || separator == Separator.SEMICOLON;
        if (comma != null && (!commasAreDecimal || firstCertain.containsKey('.') || point != null)) {
            refuse(comma, ",");
        }
        if (point != null && firstCertain.containsKey(',')) {
            refuse(point, ".");
        }
    }

    private void refuse(Sighting number, String mark) {
        throw file.error(
                number.line(),
                Wording.quote(number.text()) + " could mean " + number.text().replace(',', '.') + " or "
                        + number.text().replace(mark, "")
                        + ". Save the file with decimal points, and no separator between thousands.");
    }
}
