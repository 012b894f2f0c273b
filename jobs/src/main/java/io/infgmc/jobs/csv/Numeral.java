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
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?=[.,]?\\d)(\\d*)(?:([.,])(\\d*))?([eEdD][+-]?\\d+)?");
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

    private static Optional<Numeral> plain(String text) {
        Matcher parts = PLAIN.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        double value =
                Double.parseDouble(text.replace(',', '.').replace('D', 'e').replace('d', 'e'));
        if (parts.start(2) < 0) {
            return Optional.of(new Numeral(value, '\0', false));
        }
        int wholeDigits = parts.end(1) - parts.start(1);
        boolean ambiguous = wholeDigits >= 1
                && wholeDigits <= 3
                && text.charAt(parts.start(1)) != '0'
                && parts.end(3) - parts.start(3) == 3
                && parts.start(4) < 0;
        return Optional.of(new Numeral(value, text.charAt(parts.start(2)), ambiguous));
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
