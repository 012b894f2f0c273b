package io.infgmc.prior.neighbours;

import java.util.Arrays;
import java.util.List;

/**
 * Chooses neighbours that serve several lengths at once. The first few are those that tell most at all lengths together,
 * and each further one is what the worst served length wants most. For one thread.
 */
final class JointChooser {
    /** A neighbour that explains a smaller share of the variance is not worth a place in every product. */
    private static final double USELESS = 1e-12;

    private final BoxTree tree;
    private final Rule rule;
    private final Candidates nearest;
    private final List<Elimination> lengths;
    private final double[] squares;
    private final double[] shares;
    private final int[] chosen;
    private int taken;

    JointChooser(BoxTree tree, MaximinOrder order, List<ScaledKernel> kernels, Rule rule) {
        this.tree = tree;
        this.rule = rule;
        nearest = new Candidates(tree, order, rule.most());
        int mostCandidates = nearest.places().length;
        lengths = kernels.stream()
                .map(kernel -> new Elimination(kernel, rule.most(), mostCandidates))
                .toList();
        squares = new double[mostCandidates];
        shares = new double[mostCandidates];
        chosen = new int[rule.most()];
    }

    /** The ranks of a place's neighbours, in order. */
    int[] neighbours(int place) {
        int allowed = rule.first();
        while (!choose(place, allowed) && allowed < rule.most()) {
            allowed = Math.min(rule.most(), 2 * allowed);
        }
        int[] ranks = new int[taken];
        Arrays.setAll(ranks, k -> tree.siteAt(nearest.places()[chosen[k]]));
        Arrays.sort(ranks);
        return ranks;
    }

    /** Says whether this many neighbours were enough. */
    private boolean choose(int place, int allowed) {
        int candidates = nearest.find(place, allowed);
        nearest.measure(place, squares);
        for (Elimination length : lengths) {
            length.start(squares, candidates);
        }
        for (taken = 0; ; taken++) {
            int best = next(candidates);
            if (best < 0 || taken == allowed) {
                return best < 0;
            }
            chosen[taken] = best;
            nearest.measure(nearest.places()[best], squares);
            for (Elimination length : lengths) {
                length.take(best, squares);
            }
        }
    }

    /** The candidate to take, or -1 if none is needed. */
    private int next(int candidates) {
        Arrays.fill(shares, 0, candidates, 0);
        if (taken < rule.least()) {
            lengths.forEach(length -> length.addShares(shares));
        } else {
            addSharesOfWorstLength();
        }
        for (int k = 0; k < taken; k++) {
            shares[chosen[k]] = 0;
        }
        int best = -1;
        double largest = USELESS;
        for (int j = 0; j < candidates; j++) {
            if (shares[j] > largest) {
                best = j;
                largest = shares[j];
            }
        }
        return best;
    }

    private void addSharesOfWorstLength() {
        Elimination worst = null;
        double largest = rule.slack();
        for (Elimination length : lengths) {
            double covariance = length.largestCovariance();
            if (covariance > largest) {
                worst = length;
                largest = covariance;
            }
        }
        if (worst != null) {
            worst.addShares(shares);
        }
    }
}
