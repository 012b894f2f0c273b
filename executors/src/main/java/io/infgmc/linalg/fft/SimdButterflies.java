package io.infgmc.linalg.fft;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainButterflies} with a vector for each part of a row. No vector is passed to a helper, because a call that
 * the JIT compiler does not inline would put it on the heap.
 */
final class SimdButterflies implements Butterflies {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void radix2(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, twiddles[t]);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        for (int at = first; at < end; at += 2 * stride) {
            DoubleVector x0Re = DoubleVector.fromArray(SPECIES, strip, at);
            DoubleVector x0Im = DoubleVector.fromArray(SPECIES, strip, at + LANES);
            DoubleVector x1Re = DoubleVector.fromArray(SPECIES, strip, at + stride);
            DoubleVector x1Im = DoubleVector.fromArray(SPECIES, strip, at + stride + LANES);
            DoubleVector y1Re = x0Re.sub(x1Re);
            DoubleVector y1Im = x0Im.sub(x1Im);
            x0Re.add(x1Re).intoArray(strip, at);
            x0Im.add(x1Im).intoArray(strip, at + LANES);
            y1Re.mul(cos1).sub(y1Im.mul(sin1)).intoArray(strip, at + stride);
            y1Re.mul(sin1).add(y1Im.mul(cos1)).intoArray(strip, at + stride + LANES);
        }
    }

    @Override
    public void radix3(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, twiddles[t]);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
        for (int at = first; at < end; at += 3 * stride) {
            DoubleVector x0Re = DoubleVector.fromArray(SPECIES, strip, at);
            DoubleVector x0Im = DoubleVector.fromArray(SPECIES, strip, at + LANES);
            DoubleVector x1Re = DoubleVector.fromArray(SPECIES, strip, at + stride);
            DoubleVector x1Im = DoubleVector.fromArray(SPECIES, strip, at + stride + LANES);
            DoubleVector x2Re = DoubleVector.fromArray(SPECIES, strip, at + 2 * stride);
            DoubleVector x2Im = DoubleVector.fromArray(SPECIES, strip, at + 2 * stride + LANES);
            DoubleVector sumRe = x1Re.add(x2Re);
            DoubleVector sumIm = x1Im.add(x2Im);
            DoubleVector evenRe = x0Re.sub(sumRe.mul(HALF));
            DoubleVector evenIm = x0Im.sub(sumIm.mul(HALF));
            DoubleVector oddRe = x1Re.sub(x2Re).mul(SIN_THIRD);
            DoubleVector oddIm = x1Im.sub(x2Im).mul(SIN_THIRD);
            DoubleVector y1Re = evenRe.add(oddIm);
            DoubleVector y1Im = evenIm.sub(oddRe);
            DoubleVector y2Re = evenRe.sub(oddIm);
            DoubleVector y2Im = evenIm.add(oddRe);
            x0Re.add(sumRe).intoArray(strip, at);
            x0Im.add(sumIm).intoArray(strip, at + LANES);
            y1Re.mul(cos1).sub(y1Im.mul(sin1)).intoArray(strip, at + stride);
            y1Re.mul(sin1).add(y1Im.mul(cos1)).intoArray(strip, at + stride + LANES);
            y2Re.mul(cos2).sub(y2Im.mul(sin2)).intoArray(strip, at + 2 * stride);
            y2Re.mul(sin2).add(y2Im.mul(cos2)).intoArray(strip, at + 2 * stride + LANES);
        }
    }

    @Override
    public void radix4(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, twiddles[t]);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
        DoubleVector cos3 = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
        DoubleVector sin3 = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
        for (int at = first; at < end; at += 4 * stride) {
            DoubleVector x0Re = DoubleVector.fromArray(SPECIES, strip, at);
            DoubleVector x0Im = DoubleVector.fromArray(SPECIES, strip, at + LANES);
            DoubleVector x1Re = DoubleVector.fromArray(SPECIES, strip, at + stride);
            DoubleVector x1Im = DoubleVector.fromArray(SPECIES, strip, at + stride + LANES);
            DoubleVector x2Re = DoubleVector.fromArray(SPECIES, strip, at + 2 * stride);
            DoubleVector x2Im = DoubleVector.fromArray(SPECIES, strip, at + 2 * stride + LANES);
            DoubleVector x3Re = DoubleVector.fromArray(SPECIES, strip, at + 3 * stride);
            DoubleVector x3Im = DoubleVector.fromArray(SPECIES, strip, at + 3 * stride + LANES);
            DoubleVector sum0Re = x0Re.add(x2Re);
            DoubleVector sum0Im = x0Im.add(x2Im);
            DoubleVector sum1Re = x1Re.add(x3Re);
            DoubleVector sum1Im = x1Im.add(x3Im);
            DoubleVector gap0Re = x0Re.sub(x2Re);
            DoubleVector gap0Im = x0Im.sub(x2Im);
            DoubleVector gap1Re = x1Re.sub(x3Re);
            DoubleVector gap1Im = x1Im.sub(x3Im);
            DoubleVector y1Re = gap0Re.add(gap1Im);
            DoubleVector y1Im = gap0Im.sub(gap1Re);
            DoubleVector y2Re = sum0Re.sub(sum1Re);
            DoubleVector y2Im = sum0Im.sub(sum1Im);
            DoubleVector y3Re = gap0Re.sub(gap1Im);
            DoubleVector y3Im = gap0Im.add(gap1Re);
            sum0Re.add(sum1Re).intoArray(strip, at);
            sum0Im.add(sum1Im).intoArray(strip, at + LANES);
            y1Re.mul(cos1).sub(y1Im.mul(sin1)).intoArray(strip, at + stride);
            y1Re.mul(sin1).add(y1Im.mul(cos1)).intoArray(strip, at + stride + LANES);
            y2Re.mul(cos2).sub(y2Im.mul(sin2)).intoArray(strip, at + 2 * stride);
            y2Re.mul(sin2).add(y2Im.mul(cos2)).intoArray(strip, at + 2 * stride + LANES);
            y3Re.mul(cos3).sub(y3Im.mul(sin3)).intoArray(strip, at + 3 * stride);
            y3Re.mul(sin3).add(y3Im.mul(cos3)).intoArray(strip, at + 3 * stride + LANES);
        }
    }

    @Override
    public void radix5(double[] strip, int first, int end, int stride, double[] twiddles, int t) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, twiddles[t]);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
        DoubleVector cos3 = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
        DoubleVector sin3 = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
        DoubleVector cos4 = DoubleVector.broadcast(SPECIES, twiddles[t + 6]);
        DoubleVector sin4 = DoubleVector.broadcast(SPECIES, twiddles[t + 7]);
        for (int at = first; at < end; at += 5 * stride) {
            DoubleVector x0Re = DoubleVector.fromArray(SPECIES, strip, at);
            DoubleVector x0Im = DoubleVector.fromArray(SPECIES, strip, at + LANES);
            DoubleVector x1Re = DoubleVector.fromArray(SPECIES, strip, at + stride);
            DoubleVector x1Im = DoubleVector.fromArray(SPECIES, strip, at + stride + LANES);
            DoubleVector x2Re = DoubleVector.fromArray(SPECIES, strip, at + 2 * stride);
            DoubleVector x2Im = DoubleVector.fromArray(SPECIES, strip, at + 2 * stride + LANES);
            DoubleVector x3Re = DoubleVector.fromArray(SPECIES, strip, at + 3 * stride);
            DoubleVector x3Im = DoubleVector.fromArray(SPECIES, strip, at + 3 * stride + LANES);
            DoubleVector x4Re = DoubleVector.fromArray(SPECIES, strip, at + 4 * stride);
            DoubleVector x4Im = DoubleVector.fromArray(SPECIES, strip, at + 4 * stride + LANES);
            DoubleVector sum1Re = x1Re.add(x4Re);
            DoubleVector sum1Im = x1Im.add(x4Im);
            DoubleVector sum2Re = x2Re.add(x3Re);
            DoubleVector sum2Im = x2Im.add(x3Im);
            DoubleVector gap1Re = x1Re.sub(x4Re);
            DoubleVector gap1Im = x1Im.sub(x4Im);
            DoubleVector gap2Re = x2Re.sub(x3Re);
            DoubleVector gap2Im = x2Im.sub(x3Im);
            DoubleVector even1Re = x0Re.add(sum1Re.mul(COS_FIFTH)).add(sum2Re.mul(COS_TWO_FIFTHS));
            DoubleVector even1Im = x0Im.add(sum1Im.mul(COS_FIFTH)).add(sum2Im.mul(COS_TWO_FIFTHS));
            DoubleVector even2Re = x0Re.add(sum1Re.mul(COS_TWO_FIFTHS)).add(sum2Re.mul(COS_FIFTH));
            DoubleVector even2Im = x0Im.add(sum1Im.mul(COS_TWO_FIFTHS)).add(sum2Im.mul(COS_FIFTH));
            DoubleVector odd1Re = gap1Re.mul(SIN_FIFTH).add(gap2Re.mul(SIN_TWO_FIFTHS));
            DoubleVector odd1Im = gap1Im.mul(SIN_FIFTH).add(gap2Im.mul(SIN_TWO_FIFTHS));
            DoubleVector odd2Re = gap1Re.mul(SIN_TWO_FIFTHS).sub(gap2Re.mul(SIN_FIFTH));
            DoubleVector odd2Im = gap1Im.mul(SIN_TWO_FIFTHS).sub(gap2Im.mul(SIN_FIFTH));
            DoubleVector y1Re = even1Re.add(odd1Im);
            DoubleVector y1Im = even1Im.sub(odd1Re);
            DoubleVector y2Re = even2Re.add(odd2Im);
            DoubleVector y2Im = even2Im.sub(odd2Re);
            DoubleVector y3Re = even2Re.sub(odd2Im);
            DoubleVector y3Im = even2Im.add(odd2Re);
            DoubleVector y4Re = even1Re.sub(odd1Im);
            DoubleVector y4Im = even1Im.add(odd1Re);
            x0Re.add(sum1Re).add(sum2Re).intoArray(strip, at);
            x0Im.add(sum1Im).add(sum2Im).intoArray(strip, at + LANES);
            y1Re.mul(cos1).sub(y1Im.mul(sin1)).intoArray(strip, at + stride);
            y1Re.mul(sin1).add(y1Im.mul(cos1)).intoArray(strip, at + stride + LANES);
            y2Re.mul(cos2).sub(y2Im.mul(sin2)).intoArray(strip, at + 2 * stride);
            y2Re.mul(sin2).add(y2Im.mul(cos2)).intoArray(strip, at + 2 * stride + LANES);
            y3Re.mul(cos3).sub(y3Im.mul(sin3)).intoArray(strip, at + 3 * stride);
            y3Re.mul(sin3).add(y3Im.mul(cos3)).intoArray(strip, at + 3 * stride + LANES);
            y4Re.mul(cos4).sub(y4Im.mul(sin4)).intoArray(strip, at + 4 * stride);
            y4Re.mul(sin4).add(y4Im.mul(cos4)).intoArray(strip, at + 4 * stride + LANES);
        }
    }

    @Override
    public void filter(double[] from, int fromBase, int[] rows, double[] gains, double[] to, int toBase) {
        for (int k = 0; k < rows.length; k++) {
            DoubleVector gain = DoubleVector.fromArray(SPECIES, gains, k * LANES);
            DoubleVector.fromArray(SPECIES, from, fromBase + rows[k]).mul(gain).intoArray(to, toBase + 2 * k * LANES);
            DoubleVector.fromArray(SPECIES, from, fromBase + rows[k] + LANES)
                    .mul(gain)
                    .intoArray(to, toBase + (2 * k + 1) * LANES);
        }
    }
}
