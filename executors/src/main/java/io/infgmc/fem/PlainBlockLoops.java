package io.infgmc.fem;

import java.util.Arrays;

/** {@link BlockLoops} in plain loops. */
final class PlainBlockLoops implements BlockLoops {
    @Override
    public void multiply(double scale, SparseRows matrix, double[] block, int width, double[] result) {
        int[] starts = matrix.starts();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int row = 0; row < starts.length - 1; row++) {
            for (int lane = 0; lane < width; lane++) {
                double sum = 0;
                for (int k = starts[row]; k < starts[row + 1]; k++) {
                    sum += values[k] * block[columns[k] * width + lane];
                }
                result[row * width + lane] = scale * sum;
            }
        }
    }

    @Override
    public void addLinkProducts(Links links, double[] one, double[] other, int width, double[] sums) {
        int[] from = links.from();
        int[] to = links.to();
        int kept = Math.min(width, QUAD);
        for (int lane = 0; lane < width; lane++) {
            int slot = lane % kept;
            for (int link = 0; link < to.length; link++) {
                int i = from[link] * width + lane;
                int j = to[link] * width + lane;
                sums[link * kept + slot] += (one[i] - one[j]) * (other[i] - other[j]);
            }
        }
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
