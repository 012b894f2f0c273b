package io.infgmc.linalg.lu;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.lu.Gmres.Operator;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Iterative refinement of several systems at once, for factors of the matrix itself: two rounds usually suffice. */
public final class Refinement {
    private static final int MOST_ROUNDS = 12;

    private final double[][] residuals;
    private final double[][] corrections;
    private final double[] image;

    public Refinement(int size) {
        residuals = new double[LuFactors.BATCH][size];
        corrections = new double[LuFactors.BATCH][size];
        image = new double[size];
    }

    /**
     * Overwrites each of at most {@link LuFactors#BATCH} vectors b with an x for which {@code |A x - b| <= tolerance |b|}.
     * Each result is independent of the other vectors.
     *
     * @param roughInverse solves roughly, in place; it is given only vectors of length 1
     * @return whether all of them got there
     */
    public boolean solve(Operator matrix, Consumer<double[][]> roughInverse, double[][] vectors, double tolerance) {
        double[] norms = new double[vectors.length];
        double[] goals = new double[vectors.length];
        for (int v = 0; v < vectors.length; v++) {
            System.arraycopy(vectors[v], 0, residuals[v], 0, image.length);
            Arrays.fill(vectors[v], 0);
            norms[v] = Math.sqrt(Dense.dot(residuals[v], residuals[v]));
            goals[v] = tolerance * norms[v];
        }
        for (int round = 0; round <= MOST_ROUNDS && Arrays.stream(norms).allMatch(Double::isFinite); round++) {
            int[] open = IntStream.range(0, vectors.length)
                    .filter(v -> norms[v] > goals[v])
                    .toArray();
            if (open.length == 0) {
                return true;
            }
            for (int k = 0; k < open.length; k++) {
                Arrays.fill(corrections[k], 0);
                Dense.addScaled(1 / norms[open[k]], residuals[open[k]], corrections[k]);
            }
            roughInverse.accept(Arrays.copyOf(corrections, open.length));
            for (int k = 0; k < open.length; k++) {
                int v = open[k];
                matrix.apply(corrections[k], image);
                Dense.addScaled(norms[v], corrections[k], vectors[v]);
                Dense.addScaled(-norms[v], image, residuals[v]);
                norms[v] = Math.sqrt(Dense.dot(residuals[v], residuals[v]));
            }
        }
        return false;
    }
}
