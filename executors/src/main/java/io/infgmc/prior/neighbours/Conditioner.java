package io.infgmc.prior.neighbours;

import java.util.Arrays;

/**
 * Conditions points on their neighbours. Among its {@link Candidates} it takes, one at a time, the one that explains
 * most of the variance that is left, so it passes over those that repeat what it knows. That is a Cholesky factorisation
 * of the candidates' correlations, with pivoting, which stops early. For one thread.
 */
final class Conditioner {
    /** A neighbour that explains less of the variance is not worth a place in every product. */
    private static final double USELESS = 1e-16;

    private final BoxTree tree;
    private final KernelTable kernel;
    private final double nugget;
    private final Rule rule;
    private final Candidates nearest;

    /** The factor: a column for each neighbour, with a row for each candidate. */
    private final double[][] columns;

    /** By candidate, given the neighbours so far: its variance, and its covariance with the point. */
    private final double[] variances;

    private final double[] covariances;

    /** By neighbour: which candidate it is, and the point's entry in its column. */
    private final int[] chosen;

    private final double[] loadings;

    private int candidates;
    private int taken;

    Conditioner(BoxTree tree, MaximinOrder order, KernelTable kernel, double nugget, Rule rule) {
        this.tree = tree;
        this.kernel = kernel;
        this.nugget = nugget;
        this.rule = rule;
        nearest = new Candidates(tree, order, rule.most());
        int mostCandidates = nearest.places().length;
        columns = new double[rule.most()][mostCandidates];
        variances = new double[mostCandidates];
        covariances = new double[mostCandidates];
        chosen = new int[rule.most()];
        loadings = new double[rule.most()];
    }

    /** A point that wants more neighbours than its share starts again, with twice the share and twice the candidates. */
    Conditional condition(int place) {
        int share = rule.first();
        while (!choose(place, share) && share < rule.most()) {
            share = Math.min(rule.most(), 2 * share);
        }
        return conditional();
    }

    /** Says whether this many neighbours were enough. */
    private boolean choose(int place, int share) {
        candidates = nearest.find(place, share);
        correlate(place, covariances);
        Arrays.fill(variances, 0, candidates, 1 + nugget);
        for (taken = 0; ; taken++) {
            int best = mostTelling();
            if (best < 0 || (taken >= rule.least() && taken % Band.GROUP == 0 && isWithinSlack())) {
                return true;
            }
            if (taken == share) {
                return false;
            }
            take(best);
        }
    }

    private void correlate(int place, double[] result) {
        nearest.measure(place, result);
        for (int j = 0; j < candidates; j++) {
            result[j] = kernel.at(result[j]);
        }
    }

    private int mostTelling() {
        int best = -1;
        double explained = USELESS;
        for (int j = 0; j < candidates; j++) {
            double square = covariances[j] * covariances[j];
            // Only rounding takes a variance below the nugget.
            if (square > explained * variances[j] && variances[j] > 0.5 * nugget) {
                best = j;
                explained = square / variances[j];
            }
        }
        return best;
    }

    private boolean isWithinSlack() {
        for (int j = 0; j < candidates; j++) {
            if (Math.abs(covariances[j]) > rule.slack()) {
                return false;
            }
        }
        return true;
    }

    private void take(int pivot) {
        double[] column = columns[taken];
        correlate(nearest.places()[pivot], column);
        column[pivot] += nugget;
        int k = 0;
        for (; k + 4 <= taken; k += 4) {
            Columns.subtractFour(column, k, pivot, columns, candidates);
        }
        for (; k < taken; k++) {
            Columns.subtract(column, columns[k][pivot], columns[k], candidates);
        }
        double scale = 1 / Math.sqrt(variances[pivot]);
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
        chosen[taken] = pivot;
        loadings[taken] = loading;
    }

    private Conditional conditional() {
        int[] neighbours = new int[taken];
        float[] weights = new float[taken];
        double variance = 1 + nugget;
        for (int k = taken - 1; k >= 0; k--) {
            double weight = loadings[k];
            variance -= weight * weight;
            for (int later = k + 1; later < taken; later++) {
                weight -= columns[k][chosen[later]] * loadings[later];
            }
            loadings[k] = weight / columns[k][chosen[k]];
            weights[k] = (float) loadings[k];
            neighbours[k] = tree.siteAt(nearest.places()[chosen[k]]);
        }
        return new Conditional(neighbours, weights, Math.sqrt(Math.max(variance, nugget)));
    }
}
