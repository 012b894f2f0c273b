package io.infgmc.prior;

import io.infgmc.linalg.AlignedArray;
import io.infgmc.linalg.fft.Butterflies;
import io.infgmc.linalg.fft.StripFft;
import java.util.function.DoubleUnaryOperator;

/**
 * A periodic grid around a lattice. A stationary covariance on it is circulant, so Fourier transforms diagonalise it
 * (Dietrich and Newsam, 1997). A correlation function is even on both axes, and so is its spectrum: each is held as one quarter,
 * indexed by slow and then fast lag or frequency.
 */
record Torus(Lattice lattice, Butterflies butterflies, StripFft fast, StripFft slow) {
    static Torus smallest(Lattice lattice, Butterflies butterflies) {
        return new Torus(
                lattice,
                butterflies,
                new StripFft(lattice.fast().leastPeriod(), butterflies),
                new StripFft(lattice.slow().leastPeriod(), butterflies));
    }

    /** Twice as long on the axis with the shorter reach. */
    Torus enlarged() {
        return lattice.fast().reach(fast.length()) < lattice.slow().reach(slow.length())
                ? new Torus(lattice, butterflies, new StripFft(2 * fast.length(), butterflies), slow)
                : new Torus(lattice, butterflies, fast, new StripFft(2 * slow.length(), butterflies));
    }

    long size() {
        return (long) fast.length() * slow.length();
    }

    /** The farthest distance that both axes hold. */
    double reach() {
        return Math.min(lattice.fast().reach(fast.length()), lattice.slow().reach(slow.length()));
    }

    /** The quarter of a correlation function that depends on the distance alone. */
    double[][] sample(DoubleUnaryOperator function) {
        double[][] quarter = new double[slow.length() / 2 + 1][fast.length() / 2 + 1];
        for (int j = 0; j < quarter.length; j++) {
            double y = j * lattice.slow().spacing();
            for (int i = 0; i < quarter[j].length; i++) {
                double x = i * lattice.fast().spacing();
                quarter[j][i] = function.applyAsDouble(Math.sqrt(x * x + y * y));
            }
        }
        return quarter;
    }

    /** The variance that each frequency carries: the eigenvalues of the circulant matrix, over its size. */
    double[][] spectrum(double[][] quarter) {
        return transposedTransform(slow, transposedTransform(fast, quarter));
    }

    private double[][] transposedTransform(StripFft fft, double[][] rows) {
        int lanes = butterflies.lanes();
        AlignedArray strip = fft.newStrip();
        int base = strip.realign();
        double[][] result = new double[rows[0].length][rows.length];
        for (int first = 0; first < rows.length; first += lanes) {
            int used = Math.min(lanes, rows.length - first);
            for (int j = 0; j < fft.length(); j++) {
                for (int lane = 0; lane < used; lane++) {
                    strip.values[base + 2 * j * lanes + lane] = rows[first + lane][fold(j, fft)];
                    strip.values[base + (2 * j + 1) * lanes + lane] = 0;
                }
            }
            fft.transform(strip);
            for (int k = 0; k < result.length; k++) {
                for (int lane = 0; lane < used; lane++) {
                    result[k][first + lane] = strip.values[base + fft.forward(k) + lane] / fft.length();
                }
            }
        }
        return result;
    }

    /** The variance of all negative frequencies. To drop them moves no covariance by more. */
    double negativeVariance(double[][] spectrum) {
        double sum = 0;
        for (int j = 0; j < slow.length(); j++) {
            for (int i = 0; i < fast.length(); i++) {
                sum -= Math.min(0, spectrum[fold(j, slow)][fold(i, fast)]);
            }
        }
        return sum;
    }

    /** A function of a spectrum, laid out for {@link StripFft#filter}: one slow frequency in each lane. */
    double[][] gains(double[][] spectrum, DoubleUnaryOperator function) {
        int lanes = butterflies.lanes();
        double[][] gains = new double[bands()][fast.length() * lanes];
        for (int j = 0; j < spectrum.length; j++) {
            for (int i = 0; i < fast.length(); i++) {
                gains[j / lanes][i * lanes + j % lanes] = function.applyAsDouble(spectrum[j][fold(i, fast)]);
            }
        }
        return gains;
    }

    /** How many strips the slow frequencies from 0 to half the period fill. */
    int bands() {
        return slow.length() / 2 / butterflies.lanes() + 1;
    }

    /** The tables, one set of gains and one {@link Convolution}. */
    long bytes() {
        long rows = (long) bands() * (fast.length() + 2L * lattice.fast().count()) + 4L * fast.length();
        return (rows + 2L * slow.length()) * butterflies.lanes() * Double.BYTES + fast.bytes() + slow.bytes();
    }

    private static int fold(int index, StripFft fft) {
        return Math.min(index, fft.length() - index);
    }
}
