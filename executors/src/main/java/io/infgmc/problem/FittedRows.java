package io.infgmc.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The likelihood of the fitted rows, as a function of the outputs for all rows. The others have no effect on it. */
final class FittedRows implements Likelihood {
    private static final long serialVersionUID = 1;

    private final Observations all;
    private final Likelihood fitted;

    /** Among all outputs, those of the fitted rows and then the noise levels. */
    private final int[] places;

    private final int outputs;

    FittedRows(Observations all, Likelihood fitted) {
        this.all = all;
        this.fitted = fitted;
        outputs = all.count() + all.levels().count();
        places = IntStream.concat(IntStream.of(all.rows(Role.FIT)), IntStream.range(all.count(), outputs))
                .toArray();
    }

    private double[] gathered(double[] ofAll) {
        double[] ofFitted = new double[places.length];
        Arrays.setAll(ofFitted, k -> ofAll[places[k]]);
        return ofFitted;
    }

    private double[] scattered(double[] ofFitted, int length) {
        double[] ofAll = new double[length];
        for (int k = 0; k < ofFitted.length; k++) {
            ofAll[places[k]] = ofFitted[k];
        }
        return ofAll;
    }

    @Override
    public double misfit(double[] predicted) {
        return fitted.misfit(gathered(predicted));
    }

    @Override
    public double[] slopes(double[] predicted) {
        return scattered(fitted.slopes(gathered(predicted)), outputs);
    }

    @Override
    public double logNormalizer() {
        return fitted.logNormalizer();
    }

    @Override
    public double[] pointwise(double[] predicted) {
        return scattered(fitted.pointwise(gathered(predicted)), all.count());
    }

    @Override
    public Optional<FisherRoot> fisherRoot() {
        return fitted.fisherRoot().map(Root::new);
    }

    @Override
    public Optional<FisherRoot> fisherRootAt(double[] predicted) {
        return fitted.fisherRootAt(gathered(predicted)).map(Root::new);
    }

    @Override
    public Optional<double[]> drawNoise(RandomGenerator random) {
        double[] noise = all.shape().draw(random, all.count());
        Arrays.setAll(noise, i -> all.sd(i) * noise[i]);
        return Optional.of(noise);
    }

    @Override
    public OptionalDouble degreesOfFreedom(double[] predicted, double[] spreads) {
        return fitted.degreesOfFreedom(gathered(predicted), gathered(spreads));
    }

    @Override
    public double change(double[] before, double[] after) {
        return fitted.change(gathered(before), gathered(after));
    }

    private final class Root implements FisherRoot {
        private final FisherRoot ofFitted;

        Root(FisherRoot ofFitted) {
            this.ofFitted = ofFitted;
        }

        @Override
        public double[] times(double[] change) {
            return scattered(ofFitted.times(gathered(change)), outputs);
        }

        @Override
        public double[] transposeTimes(double[] vector) {
            return scattered(ofFitted.transposeTimes(gathered(vector)), outputs);
        }

        @Override
        public double[] informationTimes(double[] change) {
            return scattered(ofFitted.informationTimes(gathered(change)), outputs);
        }
    }
}
