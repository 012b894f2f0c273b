package io.infgmc.fit;

import io.infgmc.linalg.Dense;
import io.infgmc.problem.RowNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a {@link Linearisation} at known, Gaussian noise, and predicts each row from the other fitted ones. It is least
 * squares by Gram-Schmidt, with a row for each prior: normal equations would lose the digits that precise data need.
 */
final class Projection {
    /** Below this share of a row's precision, a difference of squares has too few digits. */
    private static final double CANCELLED = 1e-6;

    /** The datum less the mean of its prediction, and the variance of that difference. */
    record Prediction(double gap, double variance) {}

    /**
     * The rows that have been measured.
     *
     * @param given the noise of each checked row, given that of the fitted ones
     */
    record Rows(RowNoise noise, List<RowFit> fitted, List<RowFit> checked, List<RowNoise.Given> given) {}

    /**
     * A vector in units of the noise.
     *
     * @param counted the fitted rows, and then the priors
     * @param carried the checked rows, which follow each step but have no say in it
     */
    private record Column(double[] counted, double[] carried) {
        void subtract(Column unit) {
            double overlap = Dense.dot(counted, unit.counted);
            Dense.addScaled(-overlap, unit.counted, counted);
            Dense.addScaled(-overlap, unit.carried, carried);
        }
    }

    private final Rows rows;
    private final double[] sds;
    private final int priors;
    private final List<Column> basis = new ArrayList<>();
    private final Column residual;

    /** For each fitted row, the precision that the columns take from it; for each checked one, the variance they add. */
    private final double[] taken;

    private final double[] added;
    private double logVolume;

    Projection(Linearisation linear, Rows rows, double[] sds) {
        this.rows = rows;
        this.sds = sds;
        priors = linear.columns().size();
        taken = new double[rows.fitted.size()];
        added = new double[rows.checked.size()];
        logVolume = rows.fitted.stream()
                .mapToDouble(fit -> Math.log(sds[fit.row()]))
                .sum();
        residual = scaled(linear.gaps());
        for (int k = 0; k < priors; k++) {
            Column column = scaled(linear.columns().get(k));
            column.counted[taken.length + k] = 1;
            add(column);
        }
    }

    /** Gives a fitted row a free offset, so that it no longer informs the others. */
    void leaveOut(int row) {
        add(unit(row, 1));
    }

    private Column unit(int row, double size) {
        double[] unit = new double[sds.length];
        unit[row] = size;
        return scaled(unit);
    }

    private Column scaled(double[] ofAll) {
        double[] scaled = new double[sds.length];
        double[] ofFitted = new double[taken.length];
        for (int k = 0; k < ofFitted.length; k++) {
            int row = rows.fitted.get(k).row();
            scaled[row] = ofAll[row] / sds[row];
            ofFitted[k] = scaled[row];
        }
        rows.checked.forEach(fit -> scaled[fit.row()] = ofAll[fit.row()] / sds[fit.row()]);
        double[] carried = new double[added.length];
        Arrays.setAll(
                carried,
                k -> rows.noise.isCorrelated()
                        ? Dense.dot(rows.given.get(k).weights(), scaled)
                        : scaled[rows.checked.get(k).row()]);
        return new Column(Arrays.copyOf(rows.noise.whitened(ofFitted), ofFitted.length + priors), carried);
    }

    /** The second pass takes out what rounding left in the first. */
    private Column orthogonal(Column column) {
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(column::subtract);
        }
        return column;
    }

    private void add(Column column) {
        double[] counted = orthogonal(column).counted;
        double length = Math.sqrt(Dense.dot(counted, counted));
        Arrays.setAll(counted, i -> counted[i] / length);
        Arrays.setAll(column.carried, k -> column.carried[k] / length);
        basis.add(column);
        logVolume += Math.log(length);
        residual.subtract(column);
        double[] byRow = byRow(column);
        Arrays.setAll(taken, k -> taken[k] + byRow[k] * byRow[k]);
        Arrays.setAll(added, k -> added[k] + column.carried[k] * column.carried[k]);
    }

    private double[] byRow(Column column) {
        return rows.noise.whitenedTranspose(Arrays.copyOf(column.counted, taken.length));
    }

    /** Of the fitted rows, up to a constant. */
    double logEvidence() {
        return -0.5 * Dense.dot(residual.counted, residual.counted) - logVolume;
    }

    /** By row, for the wanted ones, which must have been measured and not left out. */
    Prediction[] predictions(boolean[] wanted) {
        double[] slopes = byRow(orthogonal(residual));
        Prediction[] predictions = new Prediction[sds.length];
        IntStream.range(0, taken.length).forEach(k -> {
            RowFit fit = rows.fitted.get(k);
            if (wanted[fit.row()]) {
                predictions[fit.row()] = ofFitted(fit, slopes[k], taken[k]);
            }
        });
        IntStream.range(0, added.length).forEach(k -> {
            RowFit fit = rows.checked.get(k);
            double scale = sds[fit.row()] * fit.noiseShare();
            predictions[fit.row()] = new Prediction(scale * residual.carried[k], scale * scale * (1 + added[k]));
        });
        return predictions;
    }

    private Prediction ofFitted(RowFit fit, double slope, double takenPrecision) {
        double sd = sds[fit.row()];
        double own = 1 / (fit.noiseShare() * fit.noiseShare());
        double precision = own - takenPrecision;
        if (precision > CANCELLED * own) {
            return new Prediction(sd * slope / precision, sd * sd / precision);
        }
        double[] rest = orthogonal(unit(fit.row(), sd)).counted;
        double left = Dense.dot(rest, rest);
        return new Prediction(sd * Dense.dot(rest, residual.counted) / left, sd * sd / left);
    }
}
