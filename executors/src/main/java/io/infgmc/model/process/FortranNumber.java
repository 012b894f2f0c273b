package io.infgmc.model.process;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number as a solver prints it, which may be in Fortran's forms {@code 1.0D+03} and {@code 1.0-100}. */
public final class FortranNumber {
    private static final Pattern WITH_LETTER =
            Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[eEdDqQ]([+-]?\\d++))?");

    /** Fortran drops the letter to make room for a third digit. */
    private static final Pattern WITHOUT_LETTER = Pattern.compile("([+-]?\\d*+\\.\\d++)([+-]\\d{3})");

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)([+-]?)(?:(nan(?:\\(\\w*\\))?)|inf|infinity)");

    private FortranNumber() {}

    /** The value, which may be NaN or infinite; empty if the text is no number. */
    public static OptionalDouble parse(String text) {
        Matcher number = WITH_LETTER.matcher(text);
        if (number.matches() || number.usePattern(WITHOUT_LETTER).matches()) {
            return OptionalDouble.of(
                    Double.parseDouble(number.group(2) == null ? text : number.group(1) + "e" + number.group(2)));
        }
        if (number.usePattern(NOT_FINITE).matches()) {
            return OptionalDouble.of(
                    number.group(2) != null ? Double.NaN : Double.parseDouble(number.group(1) + "Infinity"));
        }
        return OptionalDouble.empty();
    }
}
