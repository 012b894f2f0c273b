package io.infgmc.diagnostics;

import io.infgmc.linalg.Dense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The mean autocovariance of several series of one length, with that length as the divisor at every lag. Lags are
 * computed when asked for: the first by direct sums, which is all that a well-mixed chain needs, and the rest by FFT.
 */
final class Autocovariance {
    /** About as many lags as cost one FFT. */
    private static final int DIRECT_LAGS = 96;

    static {
        // JTransforms would otherwise start threads of its own inside a task.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int length;

    /** From the start of one series to the next, with enough zeros between that no direct sum mixes the two. */
    private final int stride;

    /** Each series less its mean. */
    private final double[] centred;

    private final double[] oneSeries;
    private final double[] means;
    private final double[] sums;
    private int knownLags;
    private @Nullable Spectrum spectrum;

    Autocovariance(int series, int length) {
        this.length = length;
        stride = length + Math.min(length, DIRECT_LAGS);
        centred = new double[series * stride];
        oneSeries = new double[length];
        means = new double[series];
        sums = new double[length];
    }

    /** Takes series that stand one after another. */
    void load(double[] values) {
        for (int s = 0; s < means.length; s++) {
            System.arraycopy(values, s * length, oneSeries, 0, length);
            means[s] = centre(oneSeries, length);
            System.arraycopy(oneSeries, 0, centred, s * stride, length);
        }
        knownLags = 0;
    }

    private static double centre(double[] series, int length) {
        double mean = Descriptives.mean(series, length);
        for (int i = 0; i < length; i++) {
            series[i] -= mean;
        }
        return mean;
    }

    /** The sample variance of the series' means. */
    double varianceOfMeans() {
        return Descriptives.squaredDeviations(means, means.length, Descriptives.mean(means, means.length))
                / (means.length - 1);
    }

    /** The autocovariance at a lag below the length. */
    double at(int lag) {
        while (lag >= knownLags) {
            if (knownLags < DIRECT_LAGS) {
                // One long product for all the series costs far less than a loop over each.
                sums[knownLags] = Dense.laggedDot(centred, knownLags);
                knownLags++;
            } else {
                sumAllByFft();
            }
        }
        return sums[lag] / means.length / length;
    }

    private void sumAllByFft() {
        if (spectrum == null) {
            // A power of two, and long enough that no lag wraps round.
            spectrum = new Spectrum(4 * Integer.highestOneBit(length - 1));
        }
        System.arraycopy(
                spectrum.laggedProducts(centred, stride, length), knownLags, sums, knownLags, length - knownLags);
        knownLags = length;
    }

    private static final class Spectrum {
        private final DoubleFFT_1D fft;
        private final double[] transform;
        private final double[] power;

        Spectrum(int size) {
            fft = new DoubleFFT_1D(size);
            transform = new double[size];
            power = new double[size];
        }

        /** The inverse transform of the summed power spectra. */
        double[] laggedProducts(double[] allSeries, int stride, int length) {
            Arrays.fill(power, 0);
            for (int first = 0; first < allSeries.length; first += stride) {
                System.arraycopy(allSeries, first, transform, 0, length);
                Arrays.fill(transform, length, transform.length, 0);
                fft.realForward(transform);
                // The first two entries are the real terms of the lowest and the highest frequency.
                power[0] += transform[0] * transform[0];
                power[1] += transform[1] * transform[1];
                for (int k = 2; k < power.length; k += 2) {
                    power[k] += transform[k] * transform[k] + transform[k + 1] * transform[k + 1];
                }
            }
            fft.realInverse(power, true);
            return power;
        }
    }
}
