package io.infgmc.prior;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * A costly function of a positive number, analytic away from 0, as Chebyshev interpolants on eighths of octaves. Each
 * piece is made when it is first needed. For one thread.
 */
final class OctaveTable {
    private static final int TERMS = 12;

    /** Without these bits of its fraction, a double names its piece. */
    private static final int PLACE_BITS = 49;

    private final DoubleUnaryOperator function;
    private final Map<Integer, Piece> pieces = new HashMap<>();

    OctaveTable(DoubleUnaryOperator function) {
        this.function = function;
    }

    double at(double x) {
        int index = (int) (Double.doubleToRawLongBits(x) >> PLACE_BITS);
        return pieces.computeIfAbsent(index, this::interpolate).at(x);
    }

    private Piece interpolate(int index) {
        double from = Double.longBitsToDouble((long) index << PLACE_BITS);
        double radius = 0.5 * (Double.longBitsToDouble((index + 1L) << PLACE_BITS) - from);
        double centre = from + radius;
        // Only the change across the piece is expanded, so that rounding errors scale with it.
        double level = function.applyAsDouble(centre);
        double[] coefficients = new double[TERMS];
        for (int node = 0; node < TERMS; node++) {
            double angle = Math.PI * (node + 0.5) / TERMS;
            double change = function.applyAsDouble(centre + radius * StrictMath.cos(angle)) - level;
            for (int k = 0; k < TERMS; k++) {
                coefficients[k] += (k == 0 ? 1.0 : 2.0) / TERMS * change * StrictMath.cos(k * angle);
            }
        }
        coefficients[0] += level;
        return new Piece(centre, radius, coefficients);
    }

    private record Piece(double centre, double radius, double[] coefficients) {
        /** Clenshaw's recurrence. */
        double at(double x) {
            double t = (x - centre) / radius;
            double next = 0;
            double afterNext = 0;
            for (int k = TERMS - 1; k > 0; k--) {
                double current = coefficients[k] + 2 * t * next - afterNext;
                afterNext = next;
                next = current;
            }
            return coefficients[0] + (t * next - afterNext);
        }
    }
}
