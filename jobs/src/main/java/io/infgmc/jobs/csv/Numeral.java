package io.infgmc.jobs.csv;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One number as it was written.
 *
 * @param mark the decimal mark that it shows or implies, or else 0
 * @param ambiguous whether the mark could as well separate thousands, as in 1,234; the value takes it as decimal
 */
public record Numeral(double value, char mark, boolean ambiguous) {
    private static final Pattern GROUPED = Pattern.compile(
            "([+-]?[1-9]\\d{0,2}([.,'’ \u00a0\u202f\u2009])\\d{3}(?:\\2\\d{3})*+)(?:(?!\\2)([.,])(\\d+))?");

    /** Fortran drops the letter from an exponent of three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d?\\.\\d{4,})([+-]\\d{3})");

    /** Reads a finite number; the words for infinity and NaN are not numbers. */
    public static Optional<Numeral> parse(String written) {
        String text = ascii(written);
        return plain(text)
                .or(() -> grouped(text))
                .or(() -> bareExponent(text))
                .filter(numeral -> Double.isFinite(numeral.value));
    }

    /** Typographic minus signs, and the full-width digits of East Asian keyboards. */
    private static String ascii(String written) {
        char[] text = written.toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (text[i] == '−' || text[i] == '–') {
                text[i] = '-';
            } else if (text[i] >= '！' && text[i] <= '～') {
                text[i] = (char) (text[i] - '！' + '!');
            }
        }
        return new String(text);
    }

    static boolean isNumber(String text) {
        return parse(text).isPresent();
    }

    /** Sign, digits, mark, digits and exponent. Nearly every cell is one, so it is scanned without a regular expression. */
    private static Optional<Numeral> plain(String text) {
        int wholeStart = skipOne(text, 0, "+-");
        int wholeEnd = skipDigits(text, wholeStart);
        int fractionStart = skipOne(text, wholeEnd, ".,");
        int fractionEnd = skipDigits(text, fractionStart);
        int afterLetter = skipOne(text, fractionEnd, "eEdD");
        int exponentStart = afterLetter > fractionEnd ? skipOne(text, afterLetter, "+-") : fractionEnd;
        int end = skipDigits(text, exponentStart);
        int wholeDigits = wholeEnd - wholeStart;
        int fractionDigits = fractionEnd - fractionStart;
        boolean hasExponent = afterLetter > fractionEnd;
        if (end < text.length() || wholeDigits + fractionDigits == 0 || (hasExponent && end == exponentStart)) {
            return Optional.empty();
        }
        double value =
                Double.parseDouble(text.replace(',', '.').replace('D', 'e').replace('d', 'e'));
        boolean ambiguous = wholeDigits >= 1
                && wholeDigits <= 3
                && text.charAt(wholeStart) != '0'
                && fractionDigits == 3
                && !hasExponent;
        return Optional.of(new Numeral(value, fractionStart > wholeEnd ? text.charAt(wholeEnd) : '\0', ambiguous));
    }

    private static int skipOne(String text, int at, String choices) {
        return at < text.length() && choices.indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private static Optional<Numeral> grouped(String text) {
        Matcher parts = GROUPED.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String whole = parts.group(1).replace(parts.group(2), "");
        if (parts.start(3) >= 0) {
            double value = Double.parseDouble(whole + "." + parts.group(4));
            return Optional.of(new Numeral(value, text.charAt(parts.start(3)), false));
        }
        // Whoever writes 5.200.410 has the comma for decimals, which casts doubt on a 600.720 nearby.
        char mark = switch (parts.group(2)) {
            case "." -> ',';
            case "," -> '.';
            default -> '\0';
        };
        return Optional.of(new Numeral(Double.parseDouble(whole), mark, false));
    }

    private static Optional<Numeral> bareExponent(String text) {
        Matcher parts = BARE_EXPONENT.matcher(text);
        return parts.matches() ? plain(parts.group(1) + "e" + parts.group(2)) : Optional.empty();
    }
}
