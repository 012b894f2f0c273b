package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.SymmetricEigen;
import java.util.Arrays;
import java.util.List;

/**
 * Widens a geometry along the few directions in which samples lie much further apart than K says. A curved ridge is such a
 * direction: the mean Hessian sees its walls and not its length. K gets the geometric mean of the two variances, since the
 * walls still limit the step.
 */
public final class Widening {
    private Widening() {}

    /** The geometry for fields that are about independent draws of the posterior. */
    public static Geometry of(Geometry geometry, List<double[]> fields) {
        int rank = geometry.rank();
        if (rank == 0 || fields.size() < 2) {
            return geometry;
        }
        double[][] rows = whitenedRows(geometry, fields);
        SymmetricEigen spread = SymmetricEigen.of(Dense.innerProducts(rows, rows));
        // The Marchenko-Pastur edge: the largest eigenvalue that chance gives where K is right.
        double edge = Math.pow(1 + Math.sqrt(rank / (fields.size() - 1.0)), 2);
        if (spread.values()[0] <= edge) {
            return geometry;
        }
        double[][] covariance = new double[rank][rank];
        for (int k = 0; k < rank; k++) {
            covariance[k][k] += geometry.variance(k);
            double excess = Math.sqrt(1 + Math.max(0, spread.values()[k] - edge)) - 1;
            double[] direction = spread.vectors()[k].clone();
            Arrays.setAll(direction, i -> direction[i] * Math.sqrt(geometry.variance(i)));
            for (int i = 0; excess > 0 && i < rank; i++) {
                Dense.addScaled(excess * direction[i], direction, covariance[i]);
            }
        }
        return geometry.withCovariance(covariance);
    }

    /** One row for each direction, centred and scaled so that their inner products are the covariance in units of K. */
    private static double[][] whitenedRows(Geometry geometry, List<double[]> fields) {
        double[][] rows = Dense.innerProducts(fields.toArray(double[][]::new), geometry.dualBasis());
        for (int k = 0; k < rows.length; k++) {
            double[] row = rows[k];
            double mean = Arrays.stream(row).sum() / row.length;
            double scale = Math.sqrt(geometry.variance(k) * (row.length - 1));
            Arrays.setAll(row, i -> (row[i] - mean) / scale);
        }
        return rows;
    }
}
