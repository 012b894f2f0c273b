package io.infgmc.driver.forecast;

import io.infgmc.error.BadInputException;
import java.io.Serializable;
import java.math.BigDecimal;

/** A level, and the side of it whose chance a forecast gives. A value at the level is on neither side. */
public record Threshold(boolean above, double level) implements Serializable {
    public Threshold {
        if (!Double.isFinite(level)) {
            throw new BadInputException("A threshold is " + level + ". Give a finite number.");
        }
    }

    /** The name of its chance among a forecast's figures, such as {@code p_above_1.5}. */
    public String figure() {
        return "p_" + side() + "_" + levelText();
    }

    /** In words, such as "above 1.5". */
    @Override
    public String toString() {
        return side() + " " + levelText();
    }

    boolean isPassedBy(double value) {
        return above ? value > level : value < level;
    }

    private String side() {
        return above ? "above" : "below";
    }

    private String levelText() {
        BigDecimal digits = BigDecimal.valueOf(level).stripTrailingZeros();
        String plain = digits.toPlainString();
        return plain.length() <= 12
                ? plain
                : digits.toString().replace("E+", "e").replace('E', 'e');
    }
}
