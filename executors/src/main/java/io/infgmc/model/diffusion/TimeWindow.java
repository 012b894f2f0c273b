package io.infgmc.model.diffusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The response to a load that is switched on, at every time in a range, from one factorisation and with no time steps.
 *
 * <p>With the storage matrix M, a mode K v = λ M v of M h' + K h = b has risen to (1 - exp(-λt)) / λ at time t. Times (λ + p),
 * that is a smooth function of z = p / (λ + p), which lies in [0, 1] whatever the field. So h(t) is a Chebyshev series in
 * Z = (K + pM)⁻¹ pM, applied to (K + pM)⁻¹ b. Each term costs one solve, and only its coefficient depends on t. The
 * coefficients do not depend on the field, so the model is smooth and its derivatives are exact. For the idea of one real
 * pole, see J.-E. Andersson, Approximation of exp(-x) by rational functions with concentrated negative poles, J. Approx.
 * Theory 32, 1981.
 *
 * @param last the greatest time that it serves
 * @param shift p
 * @param steps the degree of the series
 */
record TimeWindow(double last, double shift, int steps) {
    /** The error in any mode, as a share of its response to a steady load with the leakage pM. */
    private static final double TOLERANCE = 1e-4;

    /** The degree grows about as the fourth root of the range, so past this a second factorisation is cheaper. */
    private static final double MOST_DECADES = 4;

    private static final int SAMPLES = 128;
    private static final int SHIFTS_TRIED = 48;

    /** The error swings as time goes on, so it is tried at this many steps across a window, and with a margin. */
    private static final int TIMES_TRIED = 16;

    private static final double MARGIN = 0.9;

    /** The Chebyshev polynomials at the samples, as [degree][sample]. */
    private static final double[][] POLYNOMIALS = IntStream.range(0, SAMPLES)
            .mapToObj(degree -> IntStream.range(0, SAMPLES)
                    .mapToDouble(sample -> StrictMath.cos(degree * Math.PI * (sample + 0.5) / SAMPLES))
                    .toArray())
            .toArray(double[][]::new);

    /** Windows that serve these times, which are sorted and above 0. Each begins after the one before. */
    static List<TimeWindow> covering(double[] times) {
        List<TimeWindow> windows = new ArrayList<>();
        for (int first = 0, next = 0; first < times.length; first = next) {
            double decades = StrictMath.log10(times[times.length - 1] / times[first]);
            double even = decades / Math.max(1, Math.ceil(decades / MOST_DECADES));
            while (next < times.length && StrictMath.log10(times[next] / times[first]) <= even) {
                next++;
            }
            windows.add(between(times[first], times[next - 1]));
        }
        return windows;
    }

    /** Early times want a large shift and late ones a small one; this takes the one that needs the fewest steps for all. */
    private static TimeWindow between(double first, double last) {
        TimeWindow best = new TimeWindow(last, 1 / last, SAMPLES);
        for (int k = 0; k < SHIFTS_TRIED; k++) {
            TimeWindow trial = new TimeWindow(last, StrictMath.pow(2, k / 4.0) / last, SAMPLES - 1);
            int steps = IntStream.rangeClosed(0, TIMES_TRIED)
                    .map(j -> trial.degreeFor(first * StrictMath.pow(last / first, (double) j / TIMES_TRIED)))
                    .max()
                    .orElseThrow();
            best = steps < best.steps ? new TimeWindow(last, trial.shift, steps) : best;
        }
        return best;
    }

    private int degreeFor(double time) {
        double[] samples = newSamples();
        addRise(1, time, samples);
        double[] series = chebyshev(samples);
        int degree = steps;
        for (double tail = 0; degree > 0 && tail + Math.abs(series[degree]) <= MARGIN * TOLERANCE; degree--) {
            tail += Math.abs(series[degree]);
        }
        return degree;
    }

    /** A function of z that is 0, to which responses are then added. */
    static double[] newSamples() {
        return new double[SAMPLES];
    }

    /** Adds a multiple of the head at a time after the load is switched on. */
    void addRise(double scale, double time, double[] samples) {
        for (int sample = 0; sample < SAMPLES; sample++) {
            double z = (1 + POLYNOMIALS[1][sample]) / 2;
            samples[sample] -= scale * StrictMath.expm1(-time * shift * (1 - z) / z) / (1 - z);
        }
    }

    /** Adds a multiple of the rate at which the head then rises. */
    void addRate(double scale, double time, double[] samples) {
        for (int sample = 0; sample < SAMPLES; sample++) {
            double z = (1 + POLYNOMIALS[1][sample]) / 2;
            samples[sample] += scale * shift / z * StrictMath.exp(-time * shift * (1 - z) / z);
        }
    }

    /** The weight of each of the solutions y of {@link Recurrence} in a sum of responses. */
    double[] weights(double[] samples) {
        // The recurrence's transpose, which is Clenshaw's, carries weights of the terms x over to the solutions y.
        double[] ofTerms = Arrays.copyOf(chebyshev(samples), steps + 3);
        double[] weights = new double[steps + 1];
        for (int k = steps; k >= 0; k--) {
            ofTerms[k] -= Recurrence.factor(k) * ofTerms[k + 1] + ofTerms[k + 2];
            weights[k] = k == 0 ? ofTerms[0] : 2 * Recurrence.factor(k - 1) * ofTerms[k];
        }
        return weights;
    }

    private double[] chebyshev(double[] samples) {
        double[] series = new double[steps + 1];
        for (int degree = 0; degree <= steps; degree++) {
            for (int sample = 0; sample < SAMPLES; sample++) {
                series[degree] += samples[sample] * POLYNOMIALS[degree][sample];
            }
            series[degree] *= (degree == 0 ? 1.0 : 2.0) / SAMPLES;
        }
        return series;
    }
}
