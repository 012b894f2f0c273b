package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.process.FortranNumber;
import java.util.Locale;
import java.util.Map;

/**
 * One row of a table, whether that stands in the control file or in a file of its own.
 *
 * @param cells those that are filled, by PEST's name of their column
 */
record Row(String place, Map<String, String> cells) {
    boolean has(String column) {
        return cells.containsKey(column);
    }

    String text(String column) {
        String cell = cells.get(column);
        if (cell == null) {
            throw error("there is no " + column + ". Add it.");
        }
        return cell;
    }

    /** PEST's names and words ignore case. */
    String word(String column) {
        return text(column).toLowerCase(Locale.ROOT);
    }

    String wordOr(String column, String fallback) {
        return has(column) ? word(column) : fallback;
    }

    double number(String column) {
        double value = FortranNumber.parse(text(column)).orElse(Double.NaN);
        if (!Double.isFinite(value)) {
            throw error(
                    column + " is " + Wording.quote(text(column)) + ". Give a finite number, with a decimal point.");
        }
        return value;
    }

    double numberOr(String column, double fallback) {
        return has(column) ? number(column) : fallback;
    }

    /** A column that few rows need fill, and that pandas and R fill with a word for nothing. */
    boolean hasNumber(String column) {
        return !wordOr(column, "nan").matches("nan?|none");
    }

    /** The column {@code standard_deviation}; NaN if it is not filled. */
    double ownSd() {
        double sd = hasNumber("standard_deviation") ? number("standard_deviation") : Double.NaN;
        if (sd <= 0) {
            throw error("standard_deviation is " + sd + ". Give a number above zero, or leave it empty.");
        }
        return sd;
    }

    BadInputException error(String message) {
        return new BadInputException(place + ": " + message);
    }
}
