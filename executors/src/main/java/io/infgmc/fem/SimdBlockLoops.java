package io.infgmc.fem;

import io.infgmc.linalg.SimdExponential;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link BlockLoops} on the Vector API. Like all our vector code it keeps to one width: once a JVM has seen two
 * Conductances.GROUPs, Java 17 compiles loops of either with their vectors on the heap.
 */
final class SimdBlockLoops implements BlockLoops {
    /** Four vectors must fit in a group. */
    private static final VectorSpecies<Double> S =
            DoubleVector.SPECIES_PREFERRED.length() <= 8 ? DoubleVector.SPECIES_PREFERRED : DoubleVector.SPECIES_512;

    private static final int LANES = S.length();

    @Override
    public void multiply(SparseRows matrix, double[] block, double[] result) {
        for (int lane = 0; lane < Conductances.GROUP; lane += 4 * LANES) {
            multiplyFourVectors(matrix, block, lane, result);
        }
    }

    private static void multiplyFourVectors(SparseRows matrix, double[] block, int lane, double[] result) {
        int[] starts = matrix.starts();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int row = 0; row < starts.length - 1; row++) {
            DoubleVector sum0 = DoubleVector.zero(S);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                DoubleVector value = DoubleVector.broadcast(S, values[k]);
                int at = columns[k] * Conductances.GROUP + lane;
                sum0 = DoubleVector.fromArray(S, block, at).fma(value, sum0);
                sum1 = DoubleVector.fromArray(S, block, at + LANES).fma(value, sum1);
                sum2 = DoubleVector.fromArray(S, block, at + 2 * LANES).fma(value, sum2);
                sum3 = DoubleVector.fromArray(S, block, at + 3 * LANES).fma(value, sum3);
            }
            int out = row * Conductances.GROUP + lane;
            sum0.intoArray(result, out);
            sum1.intoArray(result, out + LANES);
            sum2.intoArray(result, out + 2 * LANES);
            sum3.intoArray(result, out + 3 * LANES);
        }
    }

    @Override
    public void multiplyRows(double[] factors, double[] block, double[] products) {
        for (int row = 0, out = 0; row < factors.length; row += Conductances.GROUP, out += block.length) {
            for (int k = 0; k < block.length; k += LANES) {
                DoubleVector.fromArray(S, factors, row + k % Conductances.GROUP)
                        .mul(DoubleVector.fromArray(S, block, k))
                        .intoArray(products, out + k);
            }
        }
    }

    @Override
    public void sumOverRows(double[] factors, double[] products, double[] block) {
        for (int k = 0; k < block.length; k += LANES) {
            DoubleVector sum = DoubleVector.zero(S);
            for (int row = 0, in = k; row < factors.length; row += Conductances.GROUP, in += block.length) {
                sum = DoubleVector.fromArray(S, factors, row + k % Conductances.GROUP)
                        .fma(DoubleVector.fromArray(S, products, in), sum);
            }
            sum.intoArray(block, k);
        }
    }

    @Override
    public void exponentiate(double[] values) {
        SimdExponential.inPlace(values);
    }
}
