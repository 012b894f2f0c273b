package io.infgmc.linalg.fft;

import io.infgmc.linalg.Vectorization;

/**
 * The inner loops of {@link StripFft}. Each {@code radix} method transforms, in place, the group of rows that starts at
 * offset {@code first} and lies {@code stride} apart, and the like group in each later block before {@code end}. It
 * multiplies the outputs after the first by the (cos, sin) pairs from {@code twiddles[t]} on.
 * Both twins give the same bits.
 */
public interface Butterflies {
    Butterflies BEST = Vectorization.choose(Butterflies.class, PlainButterflies::new);

    double HALF = 0.5;
    double SIN_THIRD = StrictMath.sin(2 * Math.PI / 3);
    double COS_FIFTH = StrictMath.cos(2 * Math.PI / 5);
    double SIN_FIFTH = StrictMath.sin(2 * Math.PI / 5);
    double COS_TWO_FIFTHS = StrictMath.cos(4 * Math.PI / 5);
    double SIN_TWO_FIFTHS = StrictMath.sin(4 * Math.PI / 5);

    /** How many sequences a strip holds side by side. */
    int lanes();

    void radix2(double[] strip, int first, int end, int stride, double[] twiddles, int t);

    void radix3(double[] strip, int first, int end, int stride, double[] twiddles, int t);

    void radix4(double[] strip, int first, int end, int stride, double[] twiddles, int t);

    void radix5(double[] strip, int first, int end, int stride, double[] twiddles, int t);

    /** Sets row k after {@code toBase} to the row at {@code fromBase + rows[k]}, times a real gain per lane. */
    void filter(double[] from, int fromBase, int[] rows, double[] gains, double[] to, int toBase);
}
