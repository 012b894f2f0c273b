package io.infgmc.prior.neighbours;

import java.util.function.DoubleUnaryOperator;

/**
 * A correlation function of the squared distance, to about 10⁻¹³, in a few nanoseconds: a quintic on each 32nd of an
 * octave. An octave is tabulated when it is first needed. For one thread.
 */
final class KernelTable {
    private static final int FRACTION_BITS = 52;
    private static final int PIECE_BITS = 5;
    private static final int PLACE_BITS = FRACTION_BITS - PIECE_BITS;
    private static final int PIECES = 1 << PIECE_BITS;
    private static final int TERMS = 6;

    /** Products of smaller correlations would be subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-30;

    private final DoubleUnaryOperator ofDistance;
    private final double[][] octaves = new double[1 << (Long.SIZE - 1 - FRACTION_BITS)][];

    KernelTable(DoubleUnaryOperator ofDistance) {
        this.ofDistance = ofDistance;
        // Distinct points are never so close that their squared distance has the exponent of 0.
        octaves[0] = new double[PIECES * TERMS];
        octaves[0][0] = 1;
    }

    double at(double squaredDistance) {
        long bits = Double.doubleToRawLongBits(squaredDistance);
        double[] c = octaves[(int) (bits >> FRACTION_BITS)];
        if (c == null) {
            c = tabulate((int) (bits >> FRACTION_BITS));
        }
        int at = TERMS * ((int) (bits >> PLACE_BITS) & (PIECES - 1));
        double t = (double) (bits & ((1L << PLACE_BITS) - 1)) * (1.0 / (1L << PLACE_BITS));
        return c[at] + t * (c[at + 1] + t * (c[at + 2] + t * (c[at + 3] + t * (c[at + 4] + t * c[at + 5]))));
    }

    private double[] tabulate(int exponent) {
        double[] nodes = new double[TERMS];
        for (int k = 0; k < TERMS; k++) {
            nodes[k] = 0.5 - 0.5 * StrictMath.cos(Math.PI * (k + 0.5) / TERMS);
        }
        double start = Double.longBitsToDouble((long) exponent << FRACTION_BITS);
        double[] coefficients = new double[PIECES * TERMS];
        double[] values = new double[TERMS];
        for (int piece = 0; piece < PIECES; piece++) {
            for (int k = 0; k < TERMS; k++) {
                values[k] = ofDistance.applyAsDouble(Math.sqrt(start * (1 + (piece + nodes[k]) / PIECES)));
            }
            if (values[0] > NEGLIGIBLE) {
                toPowers(nodes, values);
                System.arraycopy(values, 0, coefficients, piece * TERMS, TERMS);
            }
        }
        octaves[exponent] = coefficients;
        return coefficients;
    }

    /** Turns a polynomial's values into its coefficients, by way of Newton's divided differences. */
    private static void toPowers(double[] nodes, double[] values) {
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                values[k] = (values[k] - values[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                values[k] -= nodes[order] * values[k + 1];
            }
        }
    }
}
