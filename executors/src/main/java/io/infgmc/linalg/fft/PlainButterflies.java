package io.infgmc.linalg.fft;

/** The butterflies in plain loops. */
public final class PlainButterflies implements Butterflies {
    private static final int LANES = 4;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void radix2(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        for (int row = first; row < end; row += 2 * stride) {
            for (int at = row; at < row + LANES; at++) {
                double x0Re = strip[at];
                double x0Im = strip[at + LANES];
                double x1Re = strip[at + stride];
                double x1Im = strip[at + stride + LANES];
                strip[at] = x0Re + x1Re;
                strip[at + LANES] = x0Im + x1Im;
                store(strip, at + stride, x0Re - x1Re, x0Im - x1Im, twiddles, t);
            }
        }
    }

    @Override
    public void radix3(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        for (int row = first; row < end; row += 3 * stride) {
            for (int at = row; at < row + LANES; at++) {
                double x0Re = strip[at];
                double x0Im = strip[at + LANES];
                double x1Re = strip[at + stride];
                double x1Im = strip[at + stride + LANES];
                double x2Re = strip[at + 2 * stride];
                double x2Im = strip[at + 2 * stride + LANES];
                double sumRe = x1Re + x2Re;
                double sumIm = x1Im + x2Im;
                double evenRe = x0Re - sumRe * HALF;
                double evenIm = x0Im - sumIm * HALF;
                double oddRe = (x1Re - x2Re) * SIN_THIRD;
                double oddIm = (x1Im - x2Im) * SIN_THIRD;
                strip[at] = x0Re + sumRe;
                strip[at + LANES] = x0Im + sumIm;
                store(strip, at + stride, evenRe + oddIm, evenIm - oddRe, twiddles, t);
                store(strip, at + 2 * stride, evenRe - oddIm, evenIm + oddRe, twiddles, t + 2);
            }
        }
    }

    @Override
    public void radix4(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        for (int row = first; row < end; row += 4 * stride) {
            for (int at = row; at < row + LANES; at++) {
                double x0Re = strip[at];
                double x0Im = strip[at + LANES];
                double x1Re = strip[at + stride];
                double x1Im = strip[at + stride + LANES];
                double x2Re = strip[at + 2 * stride];
                double x2Im = strip[at + 2 * stride + LANES];
                double x3Re = strip[at + 3 * stride];
                double x3Im = strip[at + 3 * stride + LANES];
                double sum0Re = x0Re + x2Re;
                double sum0Im = x0Im + x2Im;
                double sum1Re = x1Re + x3Re;
                double sum1Im = x1Im + x3Im;
                double gap0Re = x0Re - x2Re;
                double gap0Im = x0Im - x2Im;
                double gap1Re = x1Re - x3Re;
                double gap1Im = x1Im - x3Im;
                strip[at] = sum0Re + sum1Re;
                strip[at + LANES] = sum0Im + sum1Im;
                store(strip, at + stride, gap0Re + gap1Im, gap0Im - gap1Re, twiddles, t);
                store(strip, at + 2 * stride, sum0Re - sum1Re, sum0Im - sum1Im, twiddles, t + 2);
                store(strip, at + 3 * stride, gap0Re - gap1Im, gap0Im + gap1Re, twiddles, t + 4);
            }
        }
    }

    @Override
    public void radix5(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        for (int row = first; row < end; row += 5 * stride) {
            for (int at = row; at < row + LANES; at++) {
                double x0Re = strip[at];
                double x0Im = strip[at + LANES];
                double x1Re = strip[at + stride];
                double x1Im = strip[at + stride + LANES];
                double x2Re = strip[at + 2 * stride];
                double x2Im = strip[at + 2 * stride + LANES];
                double x3Re = strip[at + 3 * stride];
                double x3Im = strip[at + 3 * stride + LANES];
                double x4Re = strip[at + 4 * stride];
                double x4Im = strip[at + 4 * stride + LANES];
                double sum1Re = x1Re + x4Re;
                double sum1Im = x1Im + x4Im;
                double sum2Re = x2Re + x3Re;
                double sum2Im = x2Im + x3Im;
                double gap1Re = x1Re - x4Re;
                double gap1Im = x1Im - x4Im;
                double gap2Re = x2Re - x3Re;
                double gap2Im = x2Im - x3Im;
                double even1Re = x0Re + sum1Re * COS_FIFTH + sum2Re * COS_TWO_FIFTHS;
                double even1Im = x0Im + sum1Im * COS_FIFTH + sum2Im * COS_TWO_FIFTHS;
                double even2Re = x0Re + sum1Re * COS_TWO_FIFTHS + sum2Re * COS_FIFTH;
                double even2Im = x0Im + sum1Im * COS_TWO_FIFTHS + sum2Im * COS_FIFTH;
                double odd1Re = gap1Re * SIN_FIFTH + gap2Re * SIN_TWO_FIFTHS;
                double odd1Im = gap1Im * SIN_FIFTH + gap2Im * SIN_TWO_FIFTHS;
                double odd2Re = gap1Re * SIN_TWO_FIFTHS - gap2Re * SIN_FIFTH;
                double odd2Im = gap1Im * SIN_TWO_FIFTHS - gap2Im * SIN_FIFTH;
                strip[at] = x0Re + sum1Re + sum2Re;
                strip[at + LANES] = x0Im + sum1Im + sum2Im;
                store(strip, at + stride, even1Re + odd1Im, even1Im - odd1Re, twiddles, t);
                store(strip, at + 2 * stride, even2Re + odd2Im, even2Im - odd2Re, twiddles, t + 2);
                store(strip, at + 3 * stride, even2Re - odd2Im, even2Im + odd2Re, twiddles, t + 4);
                store(strip, at + 4 * stride, even1Re - odd1Im, even1Im + odd1Re, twiddles, t + 6);
            }
        }
    }

    private static void store(double[] strip, int at, double re, double im, double[] twiddles, int t) {
        double cos = twiddles[t];
        double sin = twiddles[t + 1];
        strip[at] = re * cos - im * sin;
        strip[at + LANES] = re * sin + im * cos;
    }

    @Override
    public void filter(double[] from, int fromBase, int[] rows, double[] gains, double[] to, int toBase) {
        for (int k = 0; k < rows.length; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                double gain = gains[k * LANES + lane];
                to[toBase + 2 * k * LANES + lane] = from[fromBase + rows[k] + lane] * gain;
                to[toBase + (2 * k + 1) * LANES + lane] = from[fromBase + rows[k] + LANES + lane] * gain;
            }
        }
    }
}
