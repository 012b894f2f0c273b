package io.infgmc.unknown;

import io.infgmc.error.BadInputException;
import java.io.Serializable;

/**
 * The prior of one number, as a rising function of a standard normal. The sampler moves that normal, so all that it
 * samples stays Gaussian (V. Chen, M. Dunlop, O. Papaspiliopoulos and A. Stuart, arXiv:1803.03344).
 *
 * @param first the mean, the median or the low end
 * @param second the sd, the sd of the logarithm or the high end
 */
public record Distribution(Family family, double first, double second) implements Serializable {
    /** Past this the logarithm of a prior draw could leave the range of a double. */
    private static final double MOST_LOG_SD = 20;

    /** The kinds of prior. */
    public enum Family {
        NORMAL("normal", "[mean, sd]"),
        LOG_NORMAL("log-normal", "[median, sd of the log]"),
        UNIFORM("uniform", "[low, high]");

        private final String label;
        private final String form;

        Family(String label, String form) {
            this.label = label;
            this.form = form;
        }

        /** The name in configurations and outputs. */
        public String label() {
            return label;
        }

        /** What its two numbers are. */
        public String form() {
            return form;
        }
    }

    public Distribution {
        String cure = switch (family) {
            case NORMAL -> second > 0 ? "" : "an sd above zero";
            case LOG_NORMAL ->
                first > 0 && second > 0 && second <= MOST_LOG_SD
                        ? ""
                        : "a median above zero, and an sd of the log above zero and at most 20";
            case UNIFORM -> first < second ? "" : "the low end first, and the high end above it";
        };
        if (!cure.isEmpty() || !Double.isFinite(second - first)) {
            throw new BadInputException("The distribution " + family.label + " [" + first + ", " + second
                    + "] is impossible. Give " + family.form + ", with " + (cure.isEmpty() ? "finite numbers" : cure)
                    + ".");
        }
    }

    public static Distribution normal(double mean, double sd) {
        return new Distribution(Family.NORMAL, mean, sd);
    }

    public static Distribution logNormal(double median, double sdOfLog) {
        return new Distribution(Family.LOG_NORMAL, median, sdOfLog);
    }

    public static Distribution uniform(double low, double high) {
        return new Distribution(Family.UNIFORM, low, high);
    }

    /** The number at the same quantile as this value of a standard normal. */
    public double value(double normal) {
        return switch (family) {
            case NORMAL -> first + second * normal;
            case LOG_NORMAL -> first * Math.exp(second * normal);
            case UNIFORM -> StandardNormal.between(first, second, normal);
        };
    }

    /** The derivative of {@link #value}. */
    public double slope(double normal) {
        return switch (family) {
            case NORMAL -> second;
            case LOG_NORMAL -> second * value(normal);
            case UNIFORM -> (second - first) * StandardNormal.density(normal);
        };
    }

    /** The inverse of {@link #value}; not finite for a number that this prior rules out. */
    public double normalOf(double value) {
        return switch (family) {
            case NORMAL -> (value - first) / second;
            case LOG_NORMAL -> Math.log(value / first) / second;
            case UNIFORM -> StandardNormal.quantile((value - first) / (second - first));
        };
    }

    public double median() {
        return value(0);
    }

    /** This same distribution, unless it reaches below zero. */
    public Distribution requirePositive(String what) {
        if (family == Family.NORMAL || first < 0) {
            throw new BadInputException("The distribution " + this + " allows " + what + " below zero. Give "
                    + "log-normal = [median, sd of the log], or uniform = [low, high] with a low end of 0 or more.");
        }
        return this;
    }

    @Override
    public String toString() {
        return family.label + " [" + first + ", " + second + "]";
    }
}
