package io.infgmc.fem;

import io.infgmc.linalg.SimdExponential;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BlockLoops} on the Vector API. */
final class SimdBlockLoops implements BlockLoops {
    private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = WIDEST.length();
    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

    /** A vector that is wider than the CPU's is far slower than a plain loop. */
    private static final boolean HAS_FOUR = LANES >= QUAD;

    @Override
    public void multiply(double scale, SparseRows matrix, double[] block, int width, double[] result) {
        if (width % (4 * LANES) == 0) {
            for (int lane = 0; lane < width; lane += 4 * LANES) {
                multiplyWide(scale, matrix, block, width, lane, result);
            }
        } else if (HAS_FOUR && width > 1) {
            for (int lane = 0; lane < width; lane += QUAD) {
                multiplyQuad(scale, matrix, block, width, lane, result);
            }
        } else {
            PLAIN.multiply(scale, matrix, block, width, result);
        }
    }

    private static void multiplyWide(
            double scale, SparseRows matrix, double[] block, int width, int lane, double[] result) {
        int[] starts = matrix.starts();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int row = 0; row < starts.length - 1; row++) {
            DoubleVector sum0 = DoubleVector.zero(WIDEST);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                DoubleVector value = DoubleVector.broadcast(WIDEST, scale * values[k]);
                int at = columns[k] * width + lane;
                sum0 = DoubleVector.fromArray(WIDEST, block, at).fma(value, sum0);
                sum1 = DoubleVector.fromArray(WIDEST, block, at + LANES).fma(value, sum1);
                sum2 = DoubleVector.fromArray(WIDEST, block, at + 2 * LANES).fma(value, sum2);
                sum3 = DoubleVector.fromArray(WIDEST, block, at + 3 * LANES).fma(value, sum3);
            }
            int out = row * width + lane;
            sum0.intoArray(result, out);
            sum1.intoArray(result, out + LANES);
            sum2.intoArray(result, out + 2 * LANES);
            sum3.intoArray(result, out + 3 * LANES);
        }
    }

    private static void multiplyQuad(
            double scale, SparseRows matrix, double[] block, int width, int lane, double[] result) {
        int[] starts = matrix.starts();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        DoubleVector factor = DoubleVector.broadcast(FOUR, scale);
        for (int row = 0, k = 0; row < starts.length - 1; row++) {
            DoubleVector sum = DoubleVector.zero(FOUR);
            int end = starts[row + 1];
            // Written so that the JIT does not unroll it: rows are too short to repay that.
            while (k != end) {
                sum = DoubleVector.fromArray(FOUR, block, columns[k] * width + lane)
                        .fma(DoubleVector.broadcast(FOUR, values[k]), sum);
                k++;
            }
            sum.mul(factor).intoArray(result, row * width + lane);
        }
    }

    @Override
    public void addLinkProducts(Links links, double[] one, double[] other, int width, double[] sums) {
        if (HAS_FOUR && width > 1) {
            for (int lane = 0; lane < width; lane += QUAD) {
                addQuadProducts(links.from(), links.to(), one, other, width, lane, sums);
            }
        } else {
            PLAIN.addLinkProducts(links, one, other, width, sums);
        }
    }

    private static void addQuadProducts(
            int[] from, int[] to, double[] one, double[] other, int width, int lane, double[] sums) {
        for (int link = 0; link < to.length; link++) {
            int i = from[link] * width + lane;
            int j = to[link] * width + lane;
            DoubleVector first = DoubleVector.fromArray(FOUR, one, i).sub(DoubleVector.fromArray(FOUR, one, j));
            DoubleVector second = DoubleVector.fromArray(FOUR, other, i).sub(DoubleVector.fromArray(FOUR, other, j));
            first.fma(second, DoubleVector.fromArray(FOUR, sums, link * QUAD)).intoArray(sums, link * QUAD);
        }
    }

    @Override
    public void multiplyRows(double[] factors, double[] block, double[] products) {
        for (int row = 0, out = 0; row < factors.length; row += Conductances.GROUP, out += block.length) {
            for (int k = 0; k < block.length; k += LANES) {
                DoubleVector.fromArray(WIDEST, factors, row + k % Conductances.GROUP)
                        .mul(DoubleVector.fromArray(WIDEST, block, k))
                        .intoArray(products, out + k);
            }
        }
    }

    @Override
    public void sumOverRows(double[] factors, double[] products, double[] block) {
        for (int k = 0; k < block.length; k += LANES) {
            DoubleVector sum = DoubleVector.zero(WIDEST);
            for (int row = 0, in = k; row < factors.length; row += Conductances.GROUP, in += block.length) {
                sum = DoubleVector.fromArray(WIDEST, factors, row + k % Conductances.GROUP)
                        .fma(DoubleVector.fromArray(WIDEST, products, in), sum);
            }
            sum.intoArray(block, k);
        }
    }

    @Override
    public void exponentiate(double[] values) {
        SimdExponential.inPlace(values);
    }
}
