package io.infgmc.linalg;

/**
 * Products of vectors and of tall matrices. A matrix is an array of its columns, and may have none. The order of every
 * sum is fixed by the sizes and the CPU's vector width, so results repeat to the last bit.
 */
public final class Dense {
    /** Matrix products go by blocks of A that fit the second-level cache, beside four columns that fit the first. */
    private static final int BLOCK_ROWS = 512;

    private static final int BLOCK_COLUMNS = 96;

    private Dense() {}

    public static double dot(double[] a, double[] b) {
        return DenseLoops.BEST.get().dot(a, b, 0, a.length);
    }

    /** The sum of {@code a[i] a[i + lag]}. */
    public static double laggedDot(double[] a, int lag) {
        return DenseLoops.BEST.get().dot(a, a, lag, a.length - lag);
    }

    /** {@code y += factor x}. */
    public static void addScaled(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** {@code Aᵀ x}. It ends on the first columns, which a following {@link #addCombination} then finds in the cache. */
    public static double[] project(double[][] a, double[] x) {
        double[] result = new double[a.length];
        DenseLoops loops = DenseLoops.BEST.get();
        for (int k = wholeTiles(a.length); k < a.length; k++) {
            result[k] = dot(a[k], x);
        }
        for (int k = wholeTiles(a.length) - 4; k >= 0; k -= 4) {
            loops.dot4(a, k, x, a[k].length, result);
        }
        return result;
    }

    /** {@code y += A coefficients}. */
    public static void addCombination(double[][] a, double[] coefficients, double[] y) {
        DenseLoops loops = DenseLoops.BEST.get();
        int k = 0;
        for (; k + 4 <= a.length; k += 4) {
            loops.combine4(a, k, coefficients, y);
        }
        for (; k < a.length; k++) {
            addScaled(coefficients[k], a[k], y);
        }
    }

    /** {@code Aᵀ B}: entry {@code [j][i]} is {@code a[i] · b[j]}. */
    public static double[][] innerProducts(double[][] a, double[][] b) {
        double[][] result = new double[b.length][a.length];
        DenseLoops loops = DenseLoops.BEST.get();
        forEachTile(a, b.length, (i, j, from, to) -> loops.dot4x4(a, i, b, j, from, to, result));
        for (int j = 0; j < b.length; j++) {
            if (j >= wholeTiles(b.length)) {
                result[j] = project(a, b[j]);
                continue;
            }
            for (int i = wholeTiles(a.length); i < a.length; i++) {
                result[j][i] = dot(a[i], b[j]);
            }
        }
        return result;
    }

    /** {@code A W}: column j is the sum of {@code w[j][k] a[k]}. A has a column unless W has none. */
    public static double[][] multiply(double[][] a, double[][] w) {
        double[][] result = new double[w.length][w.length == 0 ? 0 : a[0].length];
        DenseLoops loops = DenseLoops.BEST.get();
        forEachTile(a, w.length, (k, j, from, to) -> loops.combine4x4(a, k, w, j, from, to, result));
        for (int j = 0; j < w.length; j++) {
            if (j >= wholeTiles(w.length)) {
                addCombination(a, w[j], result[j]);
                continue;
            }
            for (int k = wholeTiles(a.length); k < a.length; k++) {
                addScaled(w[j][k], a[k], result[j]);
            }
        }
        return result;
    }

    private interface Tile {
        void compute(int columnOfA, int otherColumn, int fromRow, int toRow);
    }

    private static void forEachTile(double[][] a, int otherColumns, Tile tile) {
        int columns = wholeTiles(a.length);
        int rows = columns == 0 ? 0 : a[0].length;
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            for (int block = 0; block < columns; block += BLOCK_COLUMNS) {
                for (int j = 0; j < wholeTiles(otherColumns); j += 4) {
                    for (int i = block; i < Math.min(columns, block + BLOCK_COLUMNS); i += 4) {
                        tile.compute(i, j, from, Math.min(rows, from + BLOCK_ROWS));
                    }
                }
            }
        }
    }

    private static int wholeTiles(int columns) {
        return columns - columns % 4;
    }
}
