package io.infgmc.prior.neighbours;

import java.util.List;

/**
 * How a point takes its neighbours.
 *
 * @param least how many it takes in any case, if they tell it anything
 * @param first it first looks at enough candidates for this many
 * @param most where it stops in any case
 * @param slack from the least on, it stops once its remainder has no greater covariance with any candidate
 * @param limit the factor is given up if the survey finds a greater error
 */
record Rule(int least, int first, int most, double slack, double limit) {
    /** Fewer would meet the tolerance at the finest points, but would distort the differences between them. */
    private static final int LEAST = 12;

    private static final int MOST = 192;

    /** The work for a point grows as the cube of its neighbours, so beyond this rank it gets half as many at most. */
    private static final int COARSE_RANKS = 1 << 15;

    static Rule exactly(int neighbours) {
        return new Rule(neighbours, neighbours, neighbours, 0, Double.POSITIVE_INFINITY);
    }

    /**
     * The rules to try in turn. The slack is well below the tolerance, since the errors of many points add up. So is the
     * limit, since the survey sees only some columns.
     */
    static List<Rule> ladder(double tolerance) {
        return List.of(
                new Rule(LEAST, 32, MOST, tolerance / 12, 0.6 * tolerance),
                new Rule(LEAST, 64, MOST, tolerance / 20, 0.6 * tolerance),
                new Rule(LEAST, 128, MOST, tolerance / 40, 0.7 * tolerance),
                new Rule(LEAST, MOST, MOST, tolerance / 120, 0.8 * tolerance));
    }

    Rule fromRank(int rank) {
        int cap = rank < COARSE_RANKS ? most : Math.max(least, most / 2);
        return new Rule(least, Math.min(first, cap), cap, slack, limit);
    }
}
