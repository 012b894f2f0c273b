package io.infgmc.prior.neighbours;

import java.util.Arrays;

/**
 * At one length, what is left of the covariances of a site and its candidates as neighbours are taken: a Cholesky
 * factorisation whose pivots the caller chooses. For one thread.
 */
final class Elimination {
    private final ScaledKernel kernel;
    private final double[][] columns;
    private final double[] variances;
    private final double[] covariances;
    private double ownVariance;
    private int candidates;
    private int rank;

    Elimination(ScaledKernel kernel, int mostNeighbours, int mostCandidates) {
        this.kernel = kernel;
        columns = new double[mostNeighbours][mostCandidates];
        variances = new double[mostCandidates];
        covariances = new double[mostCandidates];
    }

    /** Begins with a site at these squared distances from its candidates. */
    void start(double[] squares, int count) {
        candidates = count;
        rank = 0;
        ownVariance = 1;
        Arrays.fill(variances, 0, count, 1);
        for (int j = 0; j < count; j++) {
            covariances[j] = kernel.between(squares[j]);
        }
    }

    double largestCovariance() {
        double largest = 0;
        for (int j = 0; j < candidates; j++) {
            double size = Math.abs(covariances[j]);
            if (size > largest) {
                largest = size;
            }
        }
        return largest;
    }

    /** Adds the share of the site's remaining variance that each candidate would explain. */
    void addShares(double[] shares) {
        double floor = kernel.nugget();
        for (int j = 0; j < candidates; j++) {
            shares[j] += covariances[j] * covariances[j] / (ownVariance * (Math.abs(variances[j]) + floor));
        }
    }

    /** Takes a candidate, which is at these squared distances from all of them. */
    void take(int pivot, double[] squares) {
        double[] column = columns[rank];
        for (int j = 0; j < candidates; j++) {
            column[j] = kernel.between(squares[j]);
        }
        int k = 0;
        for (; k + 4 <= rank; k += 4) {
            Columns.subtractFour(column, k, pivot, columns, candidates);
        }
        for (; k < rank; k++) {
            Columns.subtract(column, columns[k][pivot], columns[k], candidates);
        }
        double scale = 1 / Math.sqrt(Math.max(variances[pivot], kernel.nugget()));
        double loading = scale * covariances[pivot];
        for (int j = 0; j < candidates; j++) {
            double entry = scale * column[j];
            column[j] = entry;
            variances[j] -= entry * entry;
            covariances[j] -= loading * entry;
        }
        column[pivot] = 1 / scale;
        variances[pivot] = 0;
        covariances[pivot] = 0;
        ownVariance = Math.max(ownVariance - loading * loading, kernel.nugget());
        rank++;
    }
}
