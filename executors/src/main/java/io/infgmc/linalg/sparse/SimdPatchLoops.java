package io.infgmc.linalg.sparse;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PatchLoops} on the Vector API. No vector passes through a method of ours: where the JIT declined to inline
 * one, every vector would be allocated.
 */
final class SimdPatchLoops implements PatchLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void scatterAdd(double[] entries, int[] targets, double[] store, int base) {
        for (int k = 0; k < targets.length; k++) {
            int target = base + targets[k];
            DoubleVector.fromArray(S, store, target)
                    .add(DoubleVector.fromArray(S, entries, k * LANES))
                    .intoArray(store, target);
        }
    }

    @Override
    public void scaleColumn(double[] store, int from, int to) {
        DoubleVector inverse = DoubleVector.broadcast(S, 1.0)
                .div(DoubleVector.fromArray(S, store, from).sqrt());
        inverse.intoArray(store, from);
        for (int i = from + LANES; i < to; i += LANES) {
            DoubleVector.fromArray(S, store, i).mul(inverse).intoArray(store, i);
        }
    }

    @Override
    public void subtractColumn(double[] store, int from, int to, int target) {
        DoubleVector factor = DoubleVector.fromArray(S, store, from).neg();
        int shift = target - from;
        for (int i = from; i < to; i += LANES) {
            DoubleVector.fromArray(S, store, i)
                    .fma(factor, DoubleVector.fromArray(S, store, i + shift))
                    .intoArray(store, i + shift);
        }
    }

    @Override
    public void subtractTile(double[] store, int base, int[] tiles, int at) {
        if (LANES >= 8) {
            subtractWholeTile(store, base, tiles, at);
        } else {
            subtractHalfTile(store, base, tiles, at, 0);
            subtractHalfTile(store, base, tiles, at, 2);
        }
    }

    /** Two of the right rows. Short of AVX-512 a CPU may have only 16 registers, too few for a whole tile's sums. */
    private static void subtractHalfTile(double[] store, int base, int[] tiles, int at, int firstRow) {
        int left = base + tiles[at], right = base + tiles[at + 1] + firstRow * LANES;
        int step = tiles[at + 2], last = base + tiles[at + 3];
        DoubleVector zero = DoubleVector.zero(S);
        DoubleVector s00 = zero, s10 = zero, s20 = zero, s30 = zero;
        DoubleVector s01 = zero, s11 = zero, s21 = zero, s31 = zero;
        do {
            DoubleVector b0 = DoubleVector.fromArray(S, store, right);
            DoubleVector b1 = DoubleVector.fromArray(S, store, right + LANES);
            DoubleVector a = DoubleVector.fromArray(S, store, left);
            s00 = a.fma(b0, s00);
            s01 = a.fma(b1, s01);
            a = DoubleVector.fromArray(S, store, left + LANES);
            s10 = a.fma(b0, s10);
            s11 = a.fma(b1, s11);
            a = DoubleVector.fromArray(S, store, left + 2 * LANES);
            s20 = a.fma(b0, s20);
            s21 = a.fma(b1, s21);
            a = DoubleVector.fromArray(S, store, left + 3 * LANES);
            s30 = a.fma(b0, s30);
            s31 = a.fma(b1, s31);
            left += step;
            right += step;
            step -= LANES;
        } while (left <= last);
        int targets = at + 4 + 4 * firstRow;
        int target = base + tiles[targets];
        DoubleVector.fromArray(S, store, target).sub(s00).intoArray(store, target);
        target = base + tiles[targets + 1];
        DoubleVector.fromArray(S, store, target).sub(s10).intoArray(store, target);
        target = base + tiles[targets + 2];
        DoubleVector.fromArray(S, store, target).sub(s20).intoArray(store, target);
        target = base + tiles[targets + 3];
        DoubleVector.fromArray(S, store, target).sub(s30).intoArray(store, target);
        target = base + tiles[targets + 4];
        DoubleVector.fromArray(S, store, target).sub(s01).intoArray(store, target);
        target = base + tiles[targets + 5];
        DoubleVector.fromArray(S, store, target).sub(s11).intoArray(store, target);
        target = base + tiles[targets + 6];
        DoubleVector.fromArray(S, store, target).sub(s21).intoArray(store, target);
        target = base + tiles[targets + 7];
        DoubleVector.fromArray(S, store, target).sub(s31).intoArray(store, target);
    }

    private static void subtractWholeTile(double[] store, int base, int[] tiles, int at) {
        int left = base + tiles[at], right = base + tiles[at + 1];
        int step = tiles[at + 2], last = base + tiles[at + 3];
        DoubleVector zero = DoubleVector.zero(S);
        DoubleVector s00 = zero, s10 = zero, s20 = zero, s30 = zero;
        DoubleVector s01 = zero, s11 = zero, s21 = zero, s31 = zero;
        DoubleVector s02 = zero, s12 = zero, s22 = zero, s32 = zero;
        DoubleVector s03 = zero, s13 = zero, s23 = zero, s33 = zero;
        do {
            DoubleVector a0 = DoubleVector.fromArray(S, store, left);
            DoubleVector a1 = DoubleVector.fromArray(S, store, left + LANES);
            DoubleVector a2 = DoubleVector.fromArray(S, store, left + 2 * LANES);
            DoubleVector a3 = DoubleVector.fromArray(S, store, left + 3 * LANES);
            DoubleVector b = DoubleVector.fromArray(S, store, right);
            s00 = a0.fma(b, s00);
            s10 = a1.fma(b, s10);
            s20 = a2.fma(b, s20);
            s30 = a3.fma(b, s30);
            b = DoubleVector.fromArray(S, store, right + LANES);
            s01 = a0.fma(b, s01);
            s11 = a1.fma(b, s11);
            s21 = a2.fma(b, s21);
            s31 = a3.fma(b, s31);
            b = DoubleVector.fromArray(S, store, right + 2 * LANES);
            s02 = a0.fma(b, s02);
            s12 = a1.fma(b, s12);
            s22 = a2.fma(b, s22);
            s32 = a3.fma(b, s32);
            b = DoubleVector.fromArray(S, store, right + 3 * LANES);
            s03 = a0.fma(b, s03);
            s13 = a1.fma(b, s13);
            s23 = a2.fma(b, s23);
            s33 = a3.fma(b, s33);
            left += step;
            right += step;
            step -= LANES;
        } while (left <= last);
        int target = base + tiles[at + 4];
        DoubleVector.fromArray(S, store, target).sub(s00).intoArray(store, target);
        target = base + tiles[at + 5];
        DoubleVector.fromArray(S, store, target).sub(s10).intoArray(store, target);
        target = base + tiles[at + 6];
        DoubleVector.fromArray(S, store, target).sub(s20).intoArray(store, target);
        target = base + tiles[at + 7];
        DoubleVector.fromArray(S, store, target).sub(s30).intoArray(store, target);
        target = base + tiles[at + 8];
        DoubleVector.fromArray(S, store, target).sub(s01).intoArray(store, target);
        target = base + tiles[at + 9];
        DoubleVector.fromArray(S, store, target).sub(s11).intoArray(store, target);
        target = base + tiles[at + 10];
        DoubleVector.fromArray(S, store, target).sub(s21).intoArray(store, target);
        target = base + tiles[at + 11];
        DoubleVector.fromArray(S, store, target).sub(s31).intoArray(store, target);
        target = base + tiles[at + 12];
        DoubleVector.fromArray(S, store, target).sub(s02).intoArray(store, target);
        target = base + tiles[at + 13];
        DoubleVector.fromArray(S, store, target).sub(s12).intoArray(store, target);
        target = base + tiles[at + 14];
        DoubleVector.fromArray(S, store, target).sub(s22).intoArray(store, target);
        target = base + tiles[at + 15];
        DoubleVector.fromArray(S, store, target).sub(s32).intoArray(store, target);
        target = base + tiles[at + 16];
        DoubleVector.fromArray(S, store, target).sub(s03).intoArray(store, target);
        target = base + tiles[at + 17];
        DoubleVector.fromArray(S, store, target).sub(s13).intoArray(store, target);
        target = base + tiles[at + 18];
        DoubleVector.fromArray(S, store, target).sub(s23).intoArray(store, target);
        target = base + tiles[at + 19];
        DoubleVector.fromArray(S, store, target).sub(s33).intoArray(store, target);
    }

    @Override
    public void forward(double[] store, int base, int from, int to, int[] rows, double[] x, int xBase) {
        int pivot = xBase + rows[from];
        DoubleVector solved =
                DoubleVector.fromArray(S, x, pivot).mul(DoubleVector.fromArray(S, store, base + from * LANES));
        solved.intoArray(x, pivot);
        DoubleVector factor = solved.neg();
        for (int k = from + 1; k < to; k++) {
            int row = xBase + rows[k];
            DoubleVector.fromArray(S, store, base + k * LANES)
                    .fma(factor, DoubleVector.fromArray(S, x, row))
                    .intoArray(x, row);
        }
    }

    @Override
    public void backward(double[] store, int base, int from, int to, int[] rows, double[] x, int xBase) {
        DoubleVector sum = DoubleVector.zero(S);
        // Last row first, since the first rows were solved only just now.
        for (int k = to - 1; k > from; k--) {
            sum = sum.add(DoubleVector.fromArray(S, store, base + k * LANES)
                    .mul(DoubleVector.fromArray(S, x, xBase + rows[k])));
        }
        DoubleVector.fromArray(S, x, xBase + rows[from])
                .sub(sum)
                .mul(DoubleVector.fromArray(S, store, base + from * LANES))
                .intoArray(x, xBase + rows[from]);
    }
}
