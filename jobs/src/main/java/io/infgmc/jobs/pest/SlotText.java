package io.infgmc.jobs.pest;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A number in as many digits as a slot holds. It always has a decimal point, without which Fortran would imply one.
 *
 * @param step the unit of the last digit that fits; 0 if the number fits whole
 */
record SlotText(String text, double step) {
    /** A double always comes back from this many digits. */
    private static final int ALL_DIGITS = 17;

    /** And any decimal number of this many comes back from a double. */
    private static final int SURE_DIGITS = 15;

    /** Empty if not even one digit fits. */
    static Optional<SlotText> of(double value, int width) {
        BigDecimal exact = new BigDecimal(value);
        int needed = SURE_DIGITS;
        while (needed < ALL_DIGITS && rounded(exact, needed).doubleValue() != value) {
            needed++;
        }
        for (int digits = Math.min(needed, width); digits > 0; digits--) {
            BigDecimal number = rounded(exact, digits);
            Optional<String> text = spelt(number, width);
            if (text.isPresent()) {
                int lastPlace = number.precision() - number.scale() - digits;
                return Optional.of(new SlotText(
                        " ".repeat(width - text.get().length()) + text.get(),
                        number.doubleValue() == value ? 0 : Math.pow(10, lastPlace)));
            }
        }
        return Optional.empty();
    }

    private static BigDecimal rounded(BigDecimal exact, int digits) {
        return exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    }

    /** The most usual form that fits: 0.012, 1.2e-2, .012, and then with the point wherever the exponent is shortest. */
    private static Optional<String> spelt(BigDecimal number, int width) {
        String sign = number.signum() < 0 ? "-" : "";
        String digits = number.unscaledValue().abs().toString();
        int magnitude = number.precision() - number.scale();
        String plain = number.abs().toPlainString() + (number.scale() > 0 ? "" : ".");
        String[] forms = {
            plain.endsWith(".") ? plain + "0" : plain,
            withExponent(digits, 1, magnitude),
            plain.startsWith("0.") && number.signum() != 0 ? plain.substring(1) : plain,
            withExponent(digits, magnitude > 0 ? digits.length() : 0, magnitude)
        };
        for (String form : forms) {
            if (sign.length() + form.length() <= width) {
                return Optional.of(sign + form);
            }
        }
        return Optional.empty();
    }

    private static String withExponent(String digits, int point, int magnitude) {
        return digits.substring(0, point) + "." + digits.substring(point) + "e" + (magnitude - point);
    }
}
