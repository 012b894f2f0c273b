package io.infgmc.toy;

import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.SecondOrder;
import io.infgmc.model.Solver;
import io.infgmc.toy.Toy.Offer;
import java.util.Arrays;
import java.util.Optional;

/** A toy as a forward model, which refuses the derivatives that it does not offer. */
record ToyModel(Toy toy, Offer offer) implements ForwardModel {
    @Override
    public int dimension() {
        return toy.dimension();
    }

    @Override
    public int outputs() {
        return offer.isLogLikelihood() ? 1 : toy.data().length;
    }

    @Override
    public boolean hasAdjoint() {
        return offer == Offer.BOTH || offer == Offer.ADJOINT || offer == Offer.LOG_LIKELIHOOD_AND_GRADIENT;
    }

    @Override
    public boolean hasTangent() {
        return offer == Offer.BOTH || offer == Offer.TANGENT;
    }

    @Override
    public Optional<ForwardModel> coarse() {
        return Optional.of(new ToyModel(toy.roughened(), offer));
    }

    @Override
    public Solver open() {
        int[] calls = {0};
        return field -> {
            int call = ++calls[0];
            if (toy.failsAt(field)) {
                throw new NumericalFailure("Beyond the wall.");
            }
            return new Evaluation() {
                @Override
                public double[] predicted() {
                    return offer.isLogLikelihood() ? new double[] {-toy.misfit(field)} : toy.predict(field);
                }

                @Override
                public void adjoint(double[][] weights, double[][] results) {
                    double[][] jacobian = jacobian(hasAdjoint());
                    for (int k = 0; k < weights.length; k++) {
                        System.arraycopy(Toy.transposeTimes(jacobian, weights[k]), 0, results[k], 0, dimension());
                    }
                }

                @Override
                public void tangent(double[][] directions, double[][] results) {
                    double[][] jacobian = jacobian(hasTangent());
                    for (int k = 0; k < directions.length; k++) {
                        System.arraycopy(Toy.times(jacobian, directions[k]), 0, results[k], 0, outputs());
                    }
                }

                @Override
                public Optional<SecondOrder> adjointToSecondOrder(double[][] weights, double[][] results) {
                    adjoint(weights, results);
                    return offer != Offer.BOTH
                            ? Optional.empty()
                            : Optional.of((directions, result) -> {
                                double[] sums = new double[outputs()];
                                for (int k = 0; k < directions.length; k++) {
                                    double[] bends = Toy.times(toy.bent(), directions[k]);
                                    for (int i = 0; i < sums.length; i++) {
                                        sums[i] += 2 * weights[k][i] * bends[i];
                                    }
                                }
                                System.arraycopy(Toy.transposeTimes(toy.bent(), sums), 0, result, 0, dimension());
                            });
                }

                private double[][] jacobian(boolean offered) {
                    if (!offered || call != calls[0]) {
                        throw new IllegalStateException("This derivative is not offered, or its solve is gone.");
                    }
                    return offer.isLogLikelihood()
                            ? new double[][] {
                                Arrays.stream(toy.gradient(field))
                                        .map(slope -> -slope)
                                        .toArray()
                            }
                            : toy.jacobian(field);
                }
            };
        };
    }
}
