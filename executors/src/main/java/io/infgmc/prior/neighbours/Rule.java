package io.infgmc.prior.neighbours;

/**
 * How a point takes its neighbours.
 *
 * @param least how many it takes in any case, if they tell it anything
 * @param most where it stops in any case
 * @param slack between those, it stops once its remainder has no greater covariance with any candidate
 * @param nugget a variance that is added to every point, which bounds the weights where a smooth kernel makes the
 *     neighbours nearly dependent
 */
record Rule(int least, int most, double slack, double nugget) {
    /** A point that wants more than its share of the candidates starts again with twice as many. */
    static final int CANDIDATES_PER_NEIGHBOUR = 2;

    Rule atMost(int neighbours) {
        return new Rule(least, Math.max(least, Math.min(most, neighbours)), slack, nugget);
    }
}
