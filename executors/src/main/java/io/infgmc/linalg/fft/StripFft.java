package io.infgmc.linalg.fft;

import io.infgmc.linalg.AlignedArray;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fourier transforms of a few complex sequences at once, by decimation in frequency. A strip holds them side by side:
 * row j is the real parts of every sequence's term j, then the imaginary parts. The strip stays in the cache, every loop
 * runs across lanes, and a convolution need never put the frequencies in order. Immutable.
 */
public final class StripFft {
    private static final int[] RADICES = {5, 4, 3, 2};

    /** A longer block would overflow the first-level cache, so its parts are finished one by one. */
    private static final int CACHED_VALUES = 4096;

    private record Stage(int radix, int groups, double[] twiddles) {}

    private final Butterflies butterflies;
    private final int rowLength;
    private final List<Stage> stages = new ArrayList<>();
    private final int[] forwardRows;

    /** A transform of a length that {@link #fastLength} gave. */
    public StripFft(int length, Butterflies butterflies) {
        this.butterflies = butterflies;
        this.rowLength = 2 * butterflies.lanes();
        int block = length;
        for (int radix : RADICES) {
            for (; block % radix == 0; block /= radix) {
                stages.add(new Stage(radix, block / radix, twiddles(radix, block)));
            }
        }
        if (block != 1) {
            throw new IllegalArgumentException("The length " + length + " has a prime factor above 5.");
        }
        forwardRows = IntStream.range(0, length).map(this::rowOf).toArray();
    }

    /** The first length from {@code least} on with no prime factor above 5. */
    public static int fastLength(int least) {
        for (int length = Math.max(1, least); ; length++) {
            int rest = length;
            for (int radix : RADICES) {
                while (rest % radix == 0) {
                    rest /= radix;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    private static double[] twiddles(int radix, int block) {
        double[] twiddles = new double[2 * (radix - 1) * (block / radix)];
        int t = 0;
        for (int group = 0; group < block / radix; group++) {
            for (int output = 1; output < radix; output++) {
                double angle = -2 * Math.PI * group * output / block;
                twiddles[t++] = StrictMath.cos(angle);
                twiddles[t++] = StrictMath.sin(angle);
            }
        }
        return twiddles;
    }

    private int rowOf(int frequency) {
        int row = 0;
        int digits = frequency;
        for (Stage stage : stages) {
            row += digits % stage.radix() * stage.groups();
            digits /= stage.radix();
        }
        return row * rowLength;
    }

    public int length() {
        return forwardRows.length;
    }

    public AlignedArray newStrip() {
        return new AlignedArray(length() * rowLength);
    }

    public long bytes() {
        return (long) length() * (2 * Double.BYTES + Integer.BYTES);
    }

    public void transform(AlignedArray strip) {
        transform(strip.values, 0, strip.first(), strip.end());
    }

    private void transform(double[] strip, int firstStage, int from, int end) {
        for (int s = firstStage; s < stages.size(); s++) {
            Stage stage = stages.get(s);
            pass(stage, strip, from, end);
            if (end - from > CACHED_VALUES) {
                int block = stage.groups() * rowLength;
                for (int start = from; start < end; start += block) {
                    transform(strip, s + 1, start, start + block);
                }
                return;
            }
        }
    }

    private void pass(Stage stage, double[] strip, int from, int end) {
        int stride = stage.groups() * rowLength;
        int t = 0;
        for (int first = from; first < from + stride; first += rowLength) {
            switch (stage.radix()) {
                case 2 -> butterflies.radix2(strip, first, end, stride, stage.twiddles(), t);
                case 3 -> butterflies.radix3(strip, first, end, stride, stage.twiddles(), t);
                case 4 -> butterflies.radix4(strip, first, end, stride, stage.twiddles(), t);
                default -> butterflies.radix5(strip, first, end, stride, stage.twiddles(), t);
            }
            t += 2 * (stage.radix() - 1);
        }
    }

    /** The offset in a transformed strip of Σⱼ xⱼ exp(-2πi jk / length). */
    public int forward(int k) {
        return forwardRows[k];
    }

    /** The offset in a transformed strip of Σⱼ xⱼ exp(2πi jk / length). */
    public int backward(int k) {
        return forwardRows[k == 0 ? 0 : forwardRows.length - k];
    }

    /** Puts a transformed strip's frequencies in order, each lane of each times its gain. */
    public void filter(AlignedArray transformed, double[] gains, AlignedArray result) {
        butterflies.filter(transformed.values, transformed.first(), forwardRows, gains, result.values, result.first());
    }
}
