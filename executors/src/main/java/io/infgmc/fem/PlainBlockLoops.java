package io.infgmc.fem;

import java.util.Arrays;

/** {@link BlockLoops} in plain loops. */
final class PlainBlockLoops implements BlockLoops {
    @Override
    public void multiply(SparseRows matrix, double[] block, double[] result) {
        matrix.multiply(1, block, Conductances.GROUP, result);
    }

    @Override
    public void multiplyRows(double[] factors, double[] block, double[] products) {
        for (int row = 0, out = 0; row < factors.length; row += Conductances.GROUP, out += block.length) {
            for (int k = 0; k < block.length; k++) {
                products[out + k] = factors[row + k % Conductances.GROUP] * block[k];
            }
        }
    }

    @Override
    public void sumOverRows(double[] factors, double[] products, double[] block) {
        Arrays.fill(block, 0);
        for (int row = 0, in = 0; row < factors.length; row += Conductances.GROUP, in += block.length) {
            for (int k = 0; k < block.length; k++) {
                block[k] += factors[row + k % Conductances.GROUP] * products[in + k];
            }
        }
    }

    @Override
    public void exponentiate(double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = StrictMath.exp(values[k]);
        }
    }
}
