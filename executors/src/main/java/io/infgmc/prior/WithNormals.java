package io.infgmc.prior;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A Gaussian vector, followed by so many independent standard normals. */
public record WithNormals(GaussianPrior leading, int normals) implements GaussianPrior {
    @Override
    public double[] mean() {
        return Arrays.copyOf(leading.mean(), dimension());
    }

    @Override
    public int dimension() {
        return leading.dimension() + normals;
    }

    @Override
    public double[] variances() {
        double[] variances = Arrays.copyOf(leading.variances(), dimension());
        Arrays.fill(variances, leading.dimension(), variances.length, 1);
        return variances;
    }

    @Override
    public long bytes() {
        return leading.bytes() + 2L * Double.BYTES * leading.dimension();
    }

    @Override
    public Optional<Approximation> approximation() {
        return leading.approximation();
    }

    @Override
    public Covariance open() {
        return new Blocks(leading.open(), new double[leading.dimension()], new double[leading.dimension()]);
    }

    private record Blocks(Covariance leading, double[] in, double[] out) implements Covariance {
        @Override
        public void draw(RandomGenerator random, double[] result) {
            leading.draw(random, out);
            System.arraycopy(out, 0, result, 0, out.length);
            for (int k = out.length; k < result.length; k++) {
                result[k] = random.nextGaussian();
            }
        }

        @Override
        public void apply(double[] vector, double[] result) {
            System.arraycopy(vector, 0, in, 0, in.length);
            leading.apply(in, out);
            System.arraycopy(out, 0, result, 0, out.length);
            System.arraycopy(vector, out.length, result, out.length, vector.length - out.length);
        }
    }
}
