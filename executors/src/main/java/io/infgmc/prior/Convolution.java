package io.infgmc.prior;

import io.infgmc.linalg.AlignedArray;
import io.infgmc.linalg.fft.StripFft;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Filters fields on a {@link Torus}, with one thread's workspace.
 *
 * <p>An even correlation function commutes with the mirror M that reverses the fast axis, so it filters a real field u as the complex
 * field u + i M u, which is fixed by its left half. Only that half is transformed along the slow axis. Its frequencies
 * k and -k then give the left and right halves of row k, with no arithmetic, and only the rows up to half the period
 * are transformed along the fast axis. Columns that are all padding are never transformed.
 */
final class Convolution {
    private final StripFft fast;
    private final StripFft slow;
    private final int columns;
    private final int rows;
    private final int lanes;
    private final int rowLength;
    private final int frequencies;
    private final AlignedArray slowStrip;
    private final AlignedArray fastStrip;
    private final AlignedArray filtered;

    /** The field by slow frequency, one in each lane: strips along the fast axis, without their padding. */
    private final double[][] bands;

    Convolution(Torus torus) {
        fast = torus.fast();
        slow = torus.slow();
        columns = torus.lattice().fast().count();
        rows = torus.lattice().slow().count();
        lanes = torus.butterflies().lanes();
        rowLength = 2 * lanes;
        frequencies = slow.length() / 2 + 1;
        slowStrip = slow.newStrip();
        fastStrip = fast.newStrip();
        filtered = fast.newStrip();
        bands = new double[torus.bands()][columns * rowLength];
    }

    /** Pads the field with zeros, multiplies each frequency by its gain, and cuts the result back to the lattice. */
    void apply(double[][] gains, double[] field, double[] result) {
        realign();
        for (int first = 0; 2 * first < columns; first += lanes) {
            load(field, first, usedLanes(first));
            slow.transform(slowStrip);
            toBands(first, usedLanes(first));
        }
        for (int b = 0; b < bands.length; b++) {
            System.arraycopy(bands[b], 0, fastStrip.values, fastStrip.first(), bands[b].length);
            Arrays.fill(fastStrip.values, fastStrip.first() + bands[b].length, fastStrip.end(), 0);
            fast.transform(fastStrip);
            fast.filter(fastStrip, gains[b], filtered);
            invertBand(bands[b]);
        }
        invertColumns(result);
    }

    /** Draws the field whose frequencies have the given sds. The order of the normals is the same for any lanes. */
    void draw(double[][] sds, RandomGenerator random, double[] result) {
        realign();
        for (int b = 0; b < bands.length; b++) {
            int used = Math.min(lanes, frequencies - b * lanes);
            if (used < lanes) {
                Arrays.fill(filtered.values, 0);
            }
            for (int lane = 0; lane < used; lane++) {
                drawLane(sds[b], lane, random);
            }
            invertBand(bands[b]);
        }
        invertColumns(result);
    }

    private void realign() {
        slowStrip.realign();
        fastStrip.realign();
        filtered.realign();
    }

    private void drawLane(double[] sds, int lane, RandomGenerator random) {
        for (int k = 0; k < fast.length(); k++) {
            double sd = sds[k * lanes + lane];
            filtered.values[filtered.first() + k * rowLength + lane] = sd * random.nextGaussian();
            filtered.values[filtered.first() + k * rowLength + lanes + lane] = sd * random.nextGaussian();
        }
    }

    private void invertBand(double[] band) {
        fast.transform(filtered);
        for (int x = 0; x < columns; x++) {
            System.arraycopy(filtered.values, filtered.first() + fast.backward(x), band, x * rowLength, rowLength);
        }
    }

    private void invertColumns(double[] result) {
        for (int first = 0; 2 * first < columns; first += lanes) {
            int used = usedLanes(first);
            if (used < lanes) {
                // Idle lanes would otherwise keep what earlier calls left, down to slow subnormal numbers.
                Arrays.fill(slowStrip.values, 0);
            }
            fromBands(first, used);
            slow.transform(slowStrip);
            store(result, first, used);
        }
    }

    private int usedLanes(int first) {
        return Math.min(lanes, (columns + 1) / 2 - first);
    }

    private void load(double[] field, int first, int used) {
        double[] strip = slowStrip.values;
        Arrays.fill(strip, slowStrip.first() + (used < lanes ? 0 : rows * rowLength), slowStrip.end(), 0);
        for (int y = 0; y < rows; y++) {
            int left = y * columns + first;
            int right = (y + 1) * columns - 1 - first;
            int at = slowStrip.first() + y * rowLength;
            for (int lane = 0; lane < used; lane++) {
                strip[at + lane] = field[left + lane];
                strip[at + lanes + lane] = field[right - lane];
            }
        }
    }

    private void store(double[] field, int first, int used) {
        double[] strip = slowStrip.values;
        for (int y = 0; y < rows; y++) {
            int left = y * columns + first;
            int right = (y + 1) * columns - 1 - first;
            int at = slowStrip.first() + slow.backward(y);
            for (int lane = 0; lane < used; lane++) {
                field[right - lane] = strip[at + lanes + lane];
                field[left + lane] = strip[at + lane];
            }
        }
    }

    private void toBands(int first, int used) {
        double[] strip = slowStrip.values;
        for (int k = 0; k < frequencies; k++) {
            double[] band = bands[k / lanes];
            int left = first * rowLength + k % lanes;
            int right = (columns - 1 - first) * rowLength + k % lanes;
            int plus = slowStrip.first() + slow.forward(k);
            int minus = slowStrip.first() + slow.backward(k);
            for (int lane = 0; lane < used; lane++, left += rowLength, right -= rowLength) {
                band[right] = strip[minus + lanes + lane];
                band[right + lanes] = strip[minus + lane];
                band[left] = strip[plus + lane];
                band[left + lanes] = strip[plus + lanes + lane];
            }
        }
    }

    private void fromBands(int first, int used) {
        double[] strip = slowStrip.values;
        for (int k = 0; k < frequencies; k++) {
            double[] band = bands[k / lanes];
            int left = first * rowLength + k % lanes;
            int right = (columns - 1 - first) * rowLength + k % lanes;
            int plus = slowStrip.first() + k * rowLength;
            int minus = slowStrip.first() + (k == 0 ? 0 : (slow.length() - k) * rowLength);
            for (int lane = 0; lane < used; lane++, left += rowLength, right -= rowLength) {
                // Where k is its own opposite the real parts, written last, prevail: a real field needs just that.
                strip[minus + lane] = band[right + lanes];
                strip[plus + lanes + lane] = band[left + lanes];
                strip[plus + lane] = band[left];
                strip[minus + lanes + lane] = band[right];
            }
        }
    }
}
