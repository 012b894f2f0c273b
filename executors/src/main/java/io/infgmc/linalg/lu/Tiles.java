package io.infgmc.linalg.lu;

/** The dense update of a front, in whole tiles. */
final class Tiles {
    private Tiles() {}

    static int length(int n) {
        return (n + 15) / 16 * 16;
    }

    static int count(int n) {
        return (n + 3) / 4 * 4;
    }

    /** {@code C -= A Bᵀ}, all by columns; C is m by n. */
    static void subtractProduct(
            int m, int n, int k, double[] a, int aStart, int lda, double[] b, int ldb, double[] c, int cStart, int ldc) {
        for (int j = 0; j < n; j++) {
            for (int l = 0; l < k; l++) {
                for (int i = 0; i < m; i++) {
                    c[cStart + j * ldc + i] -= a[aStart + l * lda + i] * b[l * ldb + j];
                }
            }
        }
    }
}
