package io.infgmc.linalg.frontal;

import io.infgmc.error.NumericalFailure;

/**
 * The 4 x 4 square where a panel meets the diagonal. The factor holds the transposed inverse of its triangle there, with
 * zeros below the diagonal, so that every later use is a product.
 */
final class DiagonalPanel {
    private DiagonalPanel() {}

    /** Factorises and inverts, in place, the lower triangle whose rows start at {@code r0} and lie a stride apart. */
    static void invert(double[] a, int r0, int stride) {
        int r1 = r0 + stride, r2 = r1 + stride, r3 = r2 + stride;
        // As L D Lᵀ, which keeps the roots out of the chain from one pivot to the next.
        double d0 = requirePivot(a[r0]), a10 = a[r1], a20 = a[r2], a30 = a[r3];
        double q0 = 1 / d0, l10 = a10 * q0, l20 = a20 * q0, l30 = a30 * q0;
        double d1 = requirePivot(a[r1 + 1] - l10 * a10), a21 = a[r2 + 1] - l20 * a10, a31 = a[r3 + 1] - l30 * a10;
        double q1 = 1 / d1, l21 = a21 * q1, l31 = a31 * q1;
        double d2 = requirePivot(a[r2 + 2] - l20 * a20 - l21 * a21), a32 = a[r3 + 2] - l30 * a20 - l31 * a21;
        double q2 = 1 / d2, l32 = a32 * q2;
        double d3 = requirePivot(a[r3 + 3] - l30 * a30 - l31 * a31 - l32 * a32);
        double s0 = Math.sqrt(q0), s1 = Math.sqrt(q1), s2 = Math.sqrt(q2), s3 = Math.sqrt(1 / d3);
        double m20 = l21 * l10 - l20, m31 = l32 * l21 - l31, m30 = l31 * l10 - l30 - l32 * m20;
        setRow(a, r0, s0, -l10 * s1, m20 * s2, m30 * s3);
        setRow(a, r1, 0, s1, -l21 * s2, m31 * s3);
        setRow(a, r2, 0, 0, s2, -l32 * s3);
        setRow(a, r3, 0, 0, 0, s3);
    }

    /** Multiplies each of the panel's rows by the inverted square at its corner, from below that up to {@code a[end]}. */
    static void divide(double[] a, int r0, int stride, int end) {
        int r1 = r0 + stride, r2 = r1 + stride, r3 = r2 + stride;
        double u00 = a[r0], u01 = a[r0 + 1], u02 = a[r0 + 2], u03 = a[r0 + 3], u11 = a[r1 + 1], u12 = a[r1 + 2];
        double u13 = a[r1 + 3], u22 = a[r2 + 2], u23 = a[r2 + 3], u33 = a[r3 + 3];
        for (int at = r3 + stride; at < end; at += stride) {
            double a0 = a[at], a3 = a[at + 3], a1 = a[at + 1], a2 = a[at + 2];
            setRow(
                    a,
                    at,
                    a0 * u00,
                    a0 * u01 + a1 * u11,
                    a0 * u02 + a1 * u12 + a2 * u22,
                    a0 * u03 + a1 * u13 + (a2 * u23 + a3 * u33));
        }
    }

    private static void setRow(double[] a, int at, double first, double second, double third, double fourth) {
        a[at] = first;
        a[at + 1] = second;
        a[at + 2] = third;
        a[at + 3] = fourth;
    }

    private static double requirePivot(double pivot) {
        if (!(pivot >= Double.MIN_NORMAL && pivot <= Double.MAX_VALUE)) {
            throw new NumericalFailure("The matrix is not positive definite: a pivot is " + pivot);
        }
        return pivot;
    }
}
