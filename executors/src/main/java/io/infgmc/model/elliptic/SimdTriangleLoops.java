package io.infgmc.model.elliptic;

import io.infgmc.linalg.SimdExponential;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link TriangleLoops} on the Vector API, for groups that are one vector wide. */
final class SimdTriangleLoops implements TriangleLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    @Override
    public void transform(double[] matrix, double[] values, int from, int to, int lanes, double[] result) {
        if (lanes != LANES) {
            throw new IllegalArgumentException("Groups of " + lanes + " do not fill vectors of " + LANES + ".");
        }
        int length = matrix.length / Triangle.SIZE * LANES;
        for (int at = from, out = 0; at < to; at += Triangle.SIZE * LANES, out += length) {
            transformGroup(matrix, values, at, result, out);
        }
    }

    private static void transformGroup(double[] matrix, double[] values, int at, double[] result, int out) {
        DoubleVector v0 = DoubleVector.fromArray(S, values, at);
        DoubleVector v1 = DoubleVector.fromArray(S, values, at + LANES);
        DoubleVector v2 = DoubleVector.fromArray(S, values, at + 2 * LANES);
        DoubleVector v3 = DoubleVector.fromArray(S, values, at + 3 * LANES);
        DoubleVector v4 = DoubleVector.fromArray(S, values, at + 4 * LANES);
        DoubleVector v5 = DoubleVector.fromArray(S, values, at + 5 * LANES);
        for (int m = 0; m < matrix.length; m += Triangle.SIZE, out += LANES) {
            DoubleVector sum = v0.mul(DoubleVector.broadcast(S, matrix[m]));
            sum = v1.fma(DoubleVector.broadcast(S, matrix[m + 1]), sum);
            sum = v2.fma(DoubleVector.broadcast(S, matrix[m + 2]), sum);
            sum = v3.fma(DoubleVector.broadcast(S, matrix[m + 3]), sum);
            sum = v4.fma(DoubleVector.broadcast(S, matrix[m + 4]), sum);
            v5.fma(DoubleVector.broadcast(S, matrix[m + 5]), sum).intoArray(result, out);
        }
    }

    @Override
    public void exponentiate(double[] values) {
        SimdExponential.inPlace(values);
    }
}
