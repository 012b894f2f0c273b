package io.infgmc.prior.neighbours;

import java.util.BitSet;

/** As {@link Survey}, for a root of any length. Each length starts from other columns, which lie at all scales. */
final class LengthSurvey {
    private static final int COLUMNS = 64;
    private static final double GOLDEN = 0.6180339887498949;

    private final Links links;
    private final LengthRoot root;
    private int started;
    private double correlationError;
    private double sdError;

    LengthSurvey(Links links, LengthRoot root) {
        this.links = links;
        this.root = root;
    }

    LengthFamily.Errors errors() {
        return new LengthFamily.Errors(correlationError, sdError);
    }

    void inspect(double logLength, ScaledKernel exact) {
        root.moveTo(logLength);
        BitSet seen = new BitSet(links.rows());
        for (int k = 0; k < COLUMNS && seen.cardinality() < COLUMNS; k++) {
            double share = started++ * GOLDEN % 1;
            for (int row = (int) (share * share * links.rows()); !seen.get(row); row = compare(row, exact)) {
                seen.set(row);
            }
        }
    }

    /** Gives the row with the largest error. */
    private int compare(int own, ScaledKernel exact) {
        double[] column = root.correlations(own);
        int worst = own;
        double largest = 0;
        for (int row = 0; row < column.length; row++) {
            double error = Math.abs(column[row] - exact.between(links.sites().squaredDistance(own, row)));
            if (!(error <= largest)) {
                worst = row;
                largest = error;
            }
        }
        correlationError = Math.max(correlationError, largest);
        sdError = Math.max(sdError, Math.abs(Math.sqrt(column[own]) - 1));
        return worst;
    }
}
