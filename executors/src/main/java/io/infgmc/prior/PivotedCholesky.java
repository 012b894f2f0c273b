package io.infgmc.prior;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Blocked Cholesky factorisation with diagonal pivoting, which also serves singular matrices (Higham, 1990). It
 * eliminates from the last row upwards: each row of the lower triangle then becomes a column of the factor in place,
 * and every inner loop runs from 0 along whole arrays, which the JIT compiler vectorises.
 */
final class PivotedCholesky {
    /** A variance this small is rounding error, and too small to divide by. */
    private static final double SMALLEST_PIVOT = 1e-12;

    private static final int PANEL = 16;
    private static final int ROWS_WORTH_SHARING = 1000;

    private final double[][] rows;
    private final double[] variances;
    private final int[] order;

    /** Rows from here on are columns of the factor. */
    private int remaining;

    /** Columns from here on have been subtracted from the remaining rows. */
    private int subtracted;

    private PivotedCholesky(double[][] rows) {
        this.rows = rows;
        this.variances =
                IntStream.range(0, rows.length).mapToDouble(i -> rows[i][i]).toArray();
        this.order = IntStream.range(0, rows.length).toArray();
        this.remaining = rows.length;
        this.subtracted = rows.length;
    }

    /**
     * Factorises a correlation matrix, whose lower triangle it takes over. The result is empty if the factor misses an
     * entry by more than {@link Correlation#TOLERANCE}, which means that the matrix is indefinite.
     */
    static Optional<DenseFactor> factor(double[][] lower) {
        return new PivotedCholesky(lower).run();
    }

    private Optional<DenseFactor> run() {
        while (remaining > 0) {
            int pivot = largestVariance();
            if (!(variances[pivot] > SMALLEST_PIVOT)) {
                break;
            }
            swap(pivot, remaining - 1);
            eliminateLast();
            if (subtracted - remaining == PANEL) {
                subtractPanel();
            }
        }
        subtractPanel();
        boolean exact = Arrays.stream(rows, 0, remaining)
                .flatMapToDouble(Arrays::stream)
                .allMatch(residual -> Math.abs(residual) <= Correlation.TOLERANCE);
        return exact
                ? Optional.of(new DenseFactor(Arrays.copyOfRange(rows, remaining, rows.length), order))
                : Optional.empty();
    }

    private int largestVariance() {
        int best = remaining - 1;
        for (int i = 0; i < remaining; i++) {
            if (variances[i] > variances[best]) {
                best = i;
            }
        }
        return best;
    }

    private void swap(int pivot, int last) {
        for (int j = 0; j < pivot; j++) {
            exchange(rows[pivot], j, rows[last], j);
        }
        for (int i = pivot + 1; i < last; i++) {
            exchange(rows[i], pivot, rows[last], i);
        }
        exchange(rows[pivot], pivot, rows[last], last);
        for (int i = last + 1; i < rows.length; i++) {
            exchange(rows[i], pivot, rows[i], last);
        }
        exchange(variances, pivot, variances, last);
        int node = order[pivot];
        order[pivot] = order[last];
        order[last] = node;
    }

    private static void exchange(double[] a, int i, double[] b, int j) {
        double kept = a[i];
        a[i] = b[j];
        b[j] = kept;
    }

    private void eliminateLast() {
        int last = remaining - 1;
        double[] column = rows[last];
        updateRow(last);
        double root = Math.sqrt(variances[last]);
        column[last] = root;
        for (int i = 0; i < last; i++) {
            column[i] /= root;
            variances[i] -= column[i] * column[i];
        }
        remaining = last;
    }

    /** Rows are updated apart from each other, so the cores can share them and the bits stay the same. */
    private void subtractPanel() {
        IntStream rest = IntStream.range(0, remaining);
        (remaining < ROWS_WORTH_SHARING ? rest : rest.parallel()).forEach(this::updateRow);
        subtracted = remaining;
    }

    private void updateRow(int i) {
        int k = remaining;
        for (; k + 4 <= subtracted; k += 4) {
            subtractFour(rows[i], rows[k], rows[k + 1], rows[k + 2], rows[k + 3]);
        }
        for (; k < subtracted; k++) {
            subtractOne(rows[i], rows[k]);
        }
    }

    private static void subtractOne(double[] row, double[] a) {
        double factor = a[row.length - 1];
        for (int j = 0; j < row.length; j++) {
            row[j] -= factor * a[j];
        }
    }

    private static void subtractFour(double[] row, double[] a, double[] b, double[] c, double[] d) {
        int i = row.length - 1;
        double ai = a[i];
        double bi = b[i];
        double ci = c[i];
        double di = d[i];
        for (int j = 0; j < row.length; j++) {
            row[j] -= (ai * a[j] + bi * b[j]) + (ci * c[j] + di * d[j]);
        }
    }
}
