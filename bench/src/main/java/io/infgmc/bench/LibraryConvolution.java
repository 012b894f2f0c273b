package io.infgmc.bench;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The exponential kernel's product at JTransforms' best: real transforms of the rows that are not padding. */
final class LibraryConvolution {
    private final int side;
    private final int period;
    private final DoubleFFT_1D fft;
    private final double[][] rows;
    private final double[] column;
    private final double[][] gains;

    LibraryConvolution(int side, double length) {
        ConcurrencyUtils.setNumberOfThreads(1);
        this.side = side;
        period = 2 * (side - 1);
        fft = new DoubleFFT_1D(period);
        rows = new double[side][period + 2];
        column = new double[2 * period];
        gains = new double[side][period];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < period; x++) {
                rows[y][x] = Math.exp(-Math.hypot(Math.min(x, period - x), y) / (side - 1) / length);
            }
            transformRow(rows[y]);
        }
        for (int k = 0; k < side; k++) {
            for (int y = 0; y < period; y++) {
                column[2 * y] = rows[Math.min(y, period - y)][2 * k] / period;
                column[2 * y + 1] = 0;
            }
            fft.complexForward(column);
            Arrays.setAll(gains[k], y -> column[2 * y]);
        }
    }

    void apply(double[] field, double[] result) {
        for (int y = 0; y < side; y++) {
            System.arraycopy(field, y * side, rows[y], 0, side);
            Arrays.fill(rows[y], side, period + 2, 0);
            transformRow(rows[y]);
        }
        for (int k = 0; k < side; k++) {
            filterColumn(k);
        }
        for (int y = 0; y < side; y++) {
            rows[y][1] = rows[y][period];
            fft.realInverse(rows[y], true);
            System.arraycopy(rows[y], 0, result, y * side, side);
        }
    }

    /** Moves the highest frequency, which the library packs beside the lowest, to the end. */
    private void transformRow(double[] row) {
        fft.realForward(row);
        row[period] = row[1];
        row[1] = 0;
    }

    private void filterColumn(int k) {
        for (int y = 0; y < side; y++) {
            column[2 * y] = rows[y][2 * k];
            column[2 * y + 1] = rows[y][2 * k + 1];
        }
        Arrays.fill(column, 2 * side, column.length, 0);
        fft.complexForward(column);
        for (int i = 0; i < column.length; i++) {
            column[i] *= gains[k][i / 2];
        }
        fft.complexInverse(column, false);
        for (int y = 0; y < side; y++) {
            rows[y][2 * k] = column[2 * y];
            rows[y][2 * k + 1] = column[2 * y + 1];
        }
    }
}
