package io.infgmc.toy;

import io.infgmc.prior.Covariance;
import io.infgmc.prior.GaussianPrior;
import java.util.random.RandomGenerator;

/** N(centre, S Sᵀ), for a factor S given by rows. */
record ToyPrior(double[] centre, double[][] factor) implements GaussianPrior, Covariance {
    @Override
    public double[] mean() {
        return centre.clone();
    }

    @Override
    public Covariance open() {
        return this;
    }

    @Override
    public void draw(RandomGenerator random, double[] result) {
        System.arraycopy(Toy.times(factor, Matrices.normals(random, result.length, 1)), 0, result, 0, result.length);
    }

    @Override
    public void apply(double[] vector, double[] result) {
        System.arraycopy(Toy.times(factor, Toy.transposeTimes(factor, vector)), 0, result, 0, result.length);
    }
}
