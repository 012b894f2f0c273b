package io.infgmc.prior.neighbours;

/** Updates of the first so many entries of a column, in a Cholesky factor that grows one pivot at a time. */
final class Columns {
    private Columns() {}

    static void subtract(double[] column, double factor, double[] other, int length) {
        for (int j = 0; j < length; j++) {
            column[j] -= factor * other[j];
        }
    }

    /** Subtracts four earlier columns in one pass, each times its own entry at the pivot. */
    static void subtractFour(double[] column, int first, int pivot, double[][] earlier, int length) {
        double[] a = earlier[first];
        double[] b = earlier[first + 1];
        double[] c = earlier[first + 2];
        double[] d = earlier[first + 3];
        double ap = a[pivot];
        double bp = b[pivot];
        double cp = c[pivot];
        double dp = d[pivot];
        for (int j = 0; j < length; j++) {
            column[j] -= (ap * a[j] + bp * b[j]) + (cp * c[j] + dp * d[j]);
        }
    }
}
