package io.infgmc.fit;

import io.infgmc.problem.noise.NoiseShape;
import io.infgmc.problem.noise.StudentT;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.TDistribution;

/** The distribution of one scaled residual. It is symmetric. */
sealed interface NoiseLaw {
    static NoiseLaw of(NoiseShape shape) {
        return shape instanceof StudentT student ? new Student(student.degrees()) : new Normal();
    }

    /** The logarithm of the chance of a larger one. */
    double logTail(double z);

    /** The precision of a normal residual that would pull on the field as hard as this one. */
    double weight(double z);

    /** Adds to a mixture the sum of this noise at some scale and a normal error with some variance. */
    void addTo(Mixture mixture, double logWeight, double gap, double variance, double scale);

    record Normal() implements NoiseLaw {
        @Override
        public double logTail(double z) {
            return NormalTail.log(z);
        }

        @Override
        public double weight(double z) {
            return 1;
        }

        @Override
        public void addTo(Mixture mixture, double logWeight, double gap, double variance, double scale) {
            mixture.add(logWeight, gap, Math.sqrt(variance + scale * scale));
        }
    }

    final class Student implements NoiseLaw {
        /** The tail is slow to compute and smooth in ln(1 + z), so it is tabulated in steps of that. */
        private static final double STEP = 0.01;

        private static final int ENTRIES = 2000;
        private static final int MOST_PARTS = 400;

        private final double degrees;
        private final double[] logTails = new double[ENTRIES];

        private Student(double degrees) {
            this.degrees = degrees;
            TDistribution law = TDistribution.of(degrees);
            Arrays.setAll(logTails, entry -> {
                double z = Math.expm1(STEP * entry);
                double tail = law.survivalProbability(z);
                return tail > Double.MIN_NORMAL
                        ? Math.log(tail)
                        : law.logDensity(z) + Math.log((degrees + z * z) / (degrees * z));
            });
        }

        @Override
        public double logTail(double z) {
            double place = Math.log1p(Math.abs(z)) / STEP;
            int entry = Math.min((int) place, ENTRIES - 2);
            double log = logTails[entry] + (place - entry) * (logTails[entry + 1] - logTails[entry]);
            return z >= 0 ? log : Math.log1p(-Math.exp(log));
        }

        @Override
        public double weight(double z) {
            return (degrees + 1) / (degrees + z * z);
        }

        /** Student's t is a normal whose precision has a gamma distribution. The sum is over that precision's logarithm. */
        @Override
        public void addTo(Mixture mixture, double logWeight, double gap, double variance, double scale) {
            double shape = degrees / 2;
            double reach = 8 / Math.sqrt(shape) + 10 / shape;
            double low = Math.log(Math.min(1, weight(gap / scale))) - reach;
            double high = Math.log1p(reach);
            int parts = (int) Math.min(MOST_PARTS, Math.ceil((high - low) * Math.sqrt(shape + 1) / 0.8));
            double step = (high - low) / parts;
            double logOfAll = logWeight + shape * Math.log(shape) - LogGamma.value(shape) + Math.log(step);
            for (int part = 0; part <= parts; part++) {
                double log = low + part * step;
                double precision = Math.exp(log);
                if (precision > Double.MIN_NORMAL) {
                    mixture.add(
                            logOfAll + shape * (log - precision), gap, Math.sqrt(variance + scale * scale / precision));
                }
            }
        }
    }
}
