package io.infgmc.jobs.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Text and numbers for a page. */
final class Html {
    private static final int LONGEST_TEXT = 200;

    private Html() {}

    /** An element that holds text, and never markup. Its tag may be followed by attributes. */
    static String text(String tag, String text) {
        return element(tag, escaped(text));
    }

    /** An element that holds markup. */
    static String element(String tag, String markup) {
        return "<" + tag + ">" + markup + "</" + tag.split(" ", 2)[0] + ">";
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** A sentence whose commands stand between backticks. */
    static String sentence(String text) {
        return escaped(text).replaceAll("`([^`]+)`", "<code>$1</code>");
    }

    static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
    }

    /** With this many decimals; a dash if it is undefined. */
    static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : "–";
    }

    /** With three significant digits, or all those before the point. */
    static String rounded(double value) {
        return Double.isFinite(value) && Math.abs(value) < 100
                ? new BigDecimal(value, new MathContext(3)).toString()
                : fixed(value, 0);
    }

    /** With all its digits, and no others. */
    static String exact(double value) {
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return digits.toPlainString().length() <= 16
                ? digits.toPlainString()
                : digits.toString().replace('E', 'e');
    }

    static String counted(long count, String thing) {
        return fixed((double) count, 0) + " " + thing + (count == 1 ? "" : "s");
    }
}
