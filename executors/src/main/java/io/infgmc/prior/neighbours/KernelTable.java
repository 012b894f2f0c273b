package io.infgmc.prior.neighbours;

import java.util.function.DoubleUnaryOperator;

/**
 * A correlation function of the squared distance, to about 10⁻¹³, in a few nanoseconds: a quintic on each 32nd of an
 * octave. An octave is tabulated when it is first needed. For one thread.
 */
final class KernelTable {
    private static final int FRACTION_BITS = 52;
    private static final long FRACTION = (1L << FRACTION_BITS) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final int EXPONENTS = 1 << (Long.SIZE - 1 - FRACTION_BITS);
    private static final int PIECE_BITS = 5;
    private static final int PLACE_BITS = FRACTION_BITS - PIECE_BITS;
    private static final int PIECES = 1 << PIECE_BITS;
    private static final int TERMS = 6;

    /** Products of smaller correlations would be subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-30;

    private final DoubleUnaryOperator ofDistance;
    private final double[][] octaves = new double[EXPONENTS][];

    /** The octaves of this table and its copies, and the lock under which they are made. */
    private final double[][] shared;

    KernelTable(DoubleUnaryOperator ofDistance) {
        this(ofDistance, new double[EXPONENTS][]);
        // Distinct points are never so close that their squared distance has the exponent of 0.
        shared[0] = new double[PIECES * TERMS];
        shared[0][0] = 1;
    }

    private KernelTable(DoubleUnaryOperator ofDistance, double[][] shared) {
        this.ofDistance = ofDistance;
        this.shared = shared;
    }

    /** The same table, for another thread. */
    KernelTable copy() {
        return new KernelTable(ofDistance, shared);
    }

    double at(double squaredDistance) {
        long bits = Double.doubleToRawLongBits(squaredDistance);
        double[] c = octaves[(int) (bits >> FRACTION_BITS)];
        if (c == null) {
            c = fetch((int) (bits >> FRACTION_BITS));
        }
        int at = TERMS * ((int) (bits >> PLACE_BITS) & (PIECES - 1));
        // The place within the piece, from 0 to 1: the remaining bits as the fraction of a number between 1 and 2.
        double t = Double.longBitsToDouble(((bits << PIECE_BITS) & FRACTION) | ONE) - 1;
        double tt = t * t;
        return (c[at] + t * c[at + 1]) + tt * ((c[at + 2] + t * c[at + 3]) + tt * (c[at + 4] + t * c[at + 5]));
    }

    private double[] fetch(int exponent) {
        synchronized (shared) {
            if (shared[exponent] == null) {
                shared[exponent] = tabulate(exponent);
            }
            octaves[exponent] = shared[exponent];
        }
        return octaves[exponent];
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
