package io.infgmc.problem;

import io.infgmc.linalg.Dense;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.problem.noise.NoiseShape;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The likelihood of observations with noise of any shape. The outputs are the predictions and then the
 * {@link NoiseLevels}. A level is no constant, so each datum adds its own to the misfit.
 */
final class ShapedNoise implements Likelihood {
    private static final long serialVersionUID = 1;

    private final Observations data;
    private final NoiseShape shape;
    private final NoiseLevels levels;

    /** How many data share each level. */
    private final int[] sizes;

    ShapedNoise(Observations data) {
        this.data = data;
        shape = data.shape();
        levels = data.levels();
        sizes = new int[levels.count()];
        IntStream.range(0, data.count())
                .map(levels::levelOf)
                .filter(level -> level != NoiseLevels.KNOWN)
                .forEach(level -> sizes[level]++);
    }

    private double[] residuals(double[] outputs, double[] sds) {
        double[] residuals = new double[sds.length];
        Arrays.setAll(residuals, i -> (outputs[i] - data.value(i)) / sds[i]);
        return residuals;
    }

    @Override
    public double misfit(double[] outputs) {
        double sum = Arrays.stream(shape.terms(residuals(outputs, data.sdsAt(outputs))))
                .sum();
        for (int level = 0; level < sizes.length; level++) {
            sum += sizes[level] * outputs[data.count() + level];
        }
        return sum;
    }

    @Override
    public double[] slopes(double[] outputs) {
        double[] sds = data.sdsAt(outputs);
        double[] residuals = residuals(outputs, sds);
        double[] slopes = Arrays.copyOf(shape.slopes(residuals), outputs.length);
        for (int i = 0; i < sds.length; i++) {
            if (levels.levelOf(i) != NoiseLevels.KNOWN) {
                slopes[sds.length + levels.levelOf(i)] += 1 - residuals[i] * slopes[i];
            }
            slopes[i] /= sds[i];
        }
        return slopes;
    }

    @Override
    public double logNormalizer() {
        return IntStream.range(0, data.count())
                .mapToDouble(i -> shape.logNormalizer(i) - Math.log(data.sd(i)))
                .sum();
    }

    @Override
    public double[] pointwise(double[] outputs) {
        double[] sds = data.sdsAt(outputs);
        double[] terms = shape.terms(residuals(outputs, sds));
        Arrays.setAll(terms, i -> shape.logNormalizer(i) - Math.log(sds[i]) - terms[i]);
        return terms;
    }

    /** That of a perfect fit, with each unknown at its prior's median. */
    @Override
    public Optional<FisherRoot> fisherRoot() {
        return Optional.of(new Root(data.sdsAt(new double[data.count() + sizes.length]), new double[data.count()]));
    }

    @Override
    public Optional<FisherRoot> fisherRootAt(double[] outputs) {
        double[] sds = data.sdsAt(outputs);
        return Optional.of(new Root(sds, residuals(outputs, sds)));
    }

    @Override
    public Optional<double[]> drawNoise(RandomGenerator random) {
        double[] noise = shape.draw(random, data.count());
        Arrays.setAll(noise, i -> data.sd(i) * noise[i]);
        return Optional.of(noise);
    }

    /** An unknown level fits itself to the residuals, and heavy tails excuse any. */
    @Override
    public OptionalDouble degreesOfFreedom(double[] outputs, double[] spreads) {
        return shape.isGaussian() && sizes.length == 0 ? OptionalDouble.of(data.count()) : OptionalDouble.empty();
    }

    @Override
    public double change(double[] before, double[] after) {
        double[] change = new double[before.length];
        Arrays.setAll(change, i -> Rounding.excess(before[i], after[i]));
        double[] scaled = fisherRootAt(before).orElseThrow().times(change);
        return Math.sqrt(Dense.dot(scaled, scaled));
    }

    /** The data say nothing of a prediction and a level jointly, so the two have blocks of their own. */
    private final class Root implements FisherRoot {
        private final double[] sds;
        private final double[] residuals;

        Root(double[] sds, double[] residuals) {
            this.sds = sds;
            this.residuals = residuals;
        }

        @Override
        public double[] times(double[] change) {
            return withLevels(shape.rootTimes(residuals, overSds(change)), change);
        }

        @Override
        public double[] transposeTimes(double[] vector) {
            return withLevels(overSds(shape.rootTransposeTimes(residuals, Arrays.copyOf(vector, sds.length))), vector);
        }

        private double[] overSds(double[] vector) {
            double[] scaled = new double[sds.length];
            Arrays.setAll(scaled, i -> vector[i] / sds[i]);
            return scaled;
        }

        private double[] withLevels(double[] ofData, double[] vector) {
            double[] product = Arrays.copyOf(ofData, vector.length);
            for (int level = 0; level < sizes.length; level++) {
                product[sds.length + level] =
                        Math.sqrt(shape.levelInformation() * sizes[level]) * vector[sds.length + level];
            }
            return product;
        }
    }
}
