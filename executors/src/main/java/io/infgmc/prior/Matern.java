package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The Matérn correlation at a distance r, in lengths, to about 10⁻¹⁵.
 *
 * <p>It is the mean of exp(-r² / (2 t)) over t ~ Gamma(shape ν, rate ν), by the usual integral for K_ν.
 * The trapezoidal rule in log t converges geometrically, and makes the correlation function a
 * positive sum of Gaussian bells. That needs no Bessel function and cannot overflow at any ν.
 */
final class Matern {
    static final double MIN_SMOOTHNESS = 0.01;

    /** Beyond this the correlation function is its Gaussian limit to rounding. */
    private static final double GAUSSIAN_SMOOTHNESS = 1e16;

    private static final double NEGLIGIBLE_EXPONENT = -42;
    private static final double FARTHEST = 1e100;

    /** The term weight × exp(-r² / (2 width²)). */
    record Bell(double weight, double width) {
        double shape(double distance) {
            double ratio = distance / width;
            return StrictMath.exp(-0.5 * ratio * ratio);
        }
    }

    private final List<Bell> bells;
    private final DoubleUnaryOperator correlation;

    Matern(double smoothness) {
        bells = smoothness > GAUSSIAN_SMOOTHNESS ? List.of(new Bell(1, 1)) : mixture(smoothness);
        correlation = smoothness == 0.5 ? r -> StrictMath.exp(-r) : new OctaveTable(this::sumBells)::at;
    }

    /** The same function from plain sums. A stream's compensated sum may differ in its last bit between Java releases. */
    static DoubleUnaryOperator portable(double smoothness) {
        if (smoothness == 0.5 || smoothness > GAUSSIAN_SMOOTHNESS) {
            return smoothness == 0.5 ? r -> StrictMath.exp(-r) : new Bell(1, 1)::shape;
        }
        List<Bell> terms = terms(smoothness);
        double total = plainSum(terms, 0);
        return new OctaveTable(distance -> plainSum(terms, distance) / total)::at;
    }

    private static double plainSum(List<Bell> terms, double distance) {
        double sum = 0;
        for (int k = 0; k < terms.size() && distance <= 10 * terms.get(k).width(); k++) {
            Bell bell = terms.get(k);
            sum += distance == 0 ? bell.weight() : bell.weight() * bell.shape(distance);
        }
        return sum;
    }

    /** An offset along an axis, in units of that axis's length. */
    static double inLengths(double offset, double length) {
        double scaled = offset / length;
        if (offset != 0 && !(Math.abs(scaled) < FARTHEST && Math.abs(scaled) > 1 / FARTHEST)) {
            throw new BadInputException("The prior's length is " + length + ", but two nodes are " + Math.abs(offset)
                    + " apart. Give the length in the units of the coordinates.");
        }
        return scaled;
    }

    double correlation(double distance) {
        return distance == 0 ? 1 : correlation.applyAsDouble(distance);
    }

    /** The terms of the sum, widest first. */
    List<Bell> bells() {
        return bells;
    }

    private static List<Bell> mixture(double smoothness) {
        List<Bell> terms = terms(smoothness);
        double total = terms.stream().mapToDouble(Bell::weight).sum();
        return terms.stream()
                .map(bell -> new Bell(bell.weight() / total, bell.width()))
                .toList();
    }

    /** The bells, before their weights are scaled to a sum of 1. */
    private static List<Bell> terms(double smoothness) {
        double step = 1 / Math.sqrt(25 + 4 * smoothness);
        int top = 0;
        while (logWeight(smoothness, top * step) > NEGLIGIBLE_EXPONENT) {
            top++;
        }
        List<Bell> terms = new ArrayList<>();
        for (int k = top; k >= 0 || logWeight(smoothness, k * step) > NEGLIGIBLE_EXPONENT; k--) {
            terms.add(new Bell(StrictMath.exp(logWeight(smoothness, k * step)), StrictMath.exp(0.5 * k * step)));
        }
        return terms;
    }

    private static double logWeight(double smoothness, double logVariance) {
        return smoothness * (logVariance - StrictMath.expm1(logVariance));
    }

    private double sumBells(double distance) {
        return bells.stream()
                .takeWhile(bell -> distance < 10 * bell.width())
                .mapToDouble(bell -> bell.weight() * bell.shape(distance))
                .sum();
    }
}
