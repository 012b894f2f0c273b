package io.infgmc.prior.neighbours;

import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The law of every row given its neighbours, at one length. Immutable. */
final class Knot {
    private static final int BLOCK = 512;

    /** By link. */
    final double[] weights;

    /** By row. */
    final double[] logSds;

    Knot(Links links, Supplier<ScaledKernel> kernels) {
        weights = new double[links.neighbours().length];
        logSds = new double[links.rows()];
        IntStream.range(0, (links.rows() + BLOCK - 1) / BLOCK)
                .parallel()
                .forEach(block ->
                        fill(links, kernels.get(), block * BLOCK, Math.min(links.rows(), (block + 1) * BLOCK)));
    }

    /** Factorises the correlations of each row's neighbours, with the row itself last. */
    private void fill(Links links, ScaledKernel kernel, int from, int to) {
        int[] starts = links.starts();
        int most = 0;
        for (int row = from; row < to; row++) {
            most = Math.max(most, starts[row + 1] - starts[row]);
        }
        double[][] factor = new double[most + 1][most + 1];
        int[] members = new int[most + 1];
        int known = 0;
        for (int row = from; row < to; row++) {
            int start = starts[row];
            int count = starts[row + 1] - start;
            // What this row shares with the last is factorised already: nearly all, if the links are complete.
            int kept = 0;
            while (kept < Math.min(known, count) && members[kept] == links.neighbours()[start + kept]) {
                kept++;
            }
            System.arraycopy(links.neighbours(), start, members, 0, count);
            members[count] = row;
            known = count + 1;
            for (int k = kept; k < known; k++) {
                extend(factor, k, members, links.sites(), kernel);
            }
            logSds[row] = -StrictMath.log(factor[count][count]);
            System.arraycopy(factor[count], 0, weights, start, count);
            for (int k = count - 1; k >= 0; k--) {
                double weight = weights[start + k] * factor[k][k];
                weights[start + k] = weight;
                for (int j = 0; j < k; j++) {
                    weights[start + j] -= weight * factor[k][j];
                }
            }
        }
    }

    /** Adds a line to a Cholesky factor, whose diagonal is kept as its inverse. */
    private static void extend(double[][] factor, int k, int[] members, Sites sites, ScaledKernel kernel) {
        double[] line = factor[k];
        for (int j = 0; j < k; j++) {
            line[j] = kernel.between(sites.squaredDistance(members[k], members[j]));
        }
        double variance = 1;
        for (int j = 0; j < k; j++) {
            double[] other = factor[j];
            double entry = line[j];
            for (int i = 0; i < j; i++) {
                entry -= line[i] * other[i];
            }
            entry *= other[j];
            line[j] = entry;
            variance -= entry * entry;
        }
        // Only rounding takes a variance below the nugget.
        line[k] = 1 / Math.sqrt(Math.max(variance, kernel.nugget()));
    }
}
