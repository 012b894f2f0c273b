package io.infgmc.linalg;

/** The inner loops of {@link Dense}. Each works on four columns at once, so that one load serves several products. */
interface DenseLoops {
    /** Each thread has its own, since they hold scratch space. */
    ThreadLocal<DenseLoops> BEST =
            ThreadLocal.withInitial(Vectorization.choose(DenseLoops.class, PlainDenseLoops::new)::fresh);

    /** Loops of the same kind, for another thread. */
    DenseLoops fresh();

    /** The product of {@code length} entries: the first of a, and those of b from {@code shift} on. */
    double dot(double[] a, double[] b, int shift, int length);

    /** Sets {@code result[k] = a[k] · x} over the first {@code length} entries, for four k from {@code first}. */
    void dot4(double[][] a, int first, double[] x, int length, double[] result);

    /** Adds {@code coefficients[k] a[k]} to y, for four k from {@code first}. */
    void combine4(double[][] a, int first, double[] coefficients, double[] y);

    /** Adds {@code a[i] · b[j]} over rows [from, to) to {@code result[j][i]}, for four i and four j. */
    void dot4x4(double[][] a, int firstI, double[][] b, int firstJ, int from, int to, double[][] result);

    /** Adds {@code w[j][k] a[k]} to rows [from, to) of {@code result[j]}, for four k and four j. */
    void combine4x4(double[][] a, int firstK, double[][] w, int firstJ, int from, int to, double[][] result);
}
