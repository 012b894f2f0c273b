package io.infgmc.model.umbridge;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Output i is Σⱼ sin((i + 1) uⱼ + j), so that every entry of the Jacobian differs. */
record SineModel(int dimension, int outputs) implements ForwardModel {
    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public boolean hasTangent() {
        return true;
    }

    @Override
    public Solver open() {
        return field -> new Evaluation() {
            @Override
            public double[] predicted() {
                return IntStream.range(0, outputs)
                        .mapToDouble(i -> IntStream.range(0, dimension)
                                .mapToDouble(j -> StrictMath.sin((i + 1) * field[j] + j))
                                .sum())
                        .toArray();
            }

            @Override
            public void adjoint(double[][] weights, double[][] results) {
                for (int k = 0; k < weights.length; k++) {
                    double[] w = weights[k];
                    Arrays.setAll(
                            results[k],
                            j -> IntStream.range(0, outputs)
                                    .mapToDouble(i -> w[i] * slope(i, j))
                                    .sum());
                }
            }

            @Override
            public void tangent(double[][] directions, double[][] results) {
                for (int k = 0; k < directions.length; k++) {
                    double[] v = directions[k];
                    Arrays.setAll(
                            results[k],
                            i -> IntStream.range(0, dimension)
                                    .mapToDouble(j -> v[j] * slope(i, j))
                                    .sum());
                }
            }

            private double slope(int i, int j) {
                return (i + 1) * StrictMath.cos((i + 1) * field[j] + j);
            }
        };
    }
}
