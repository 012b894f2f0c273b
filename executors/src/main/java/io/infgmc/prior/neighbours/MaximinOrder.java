package io.infgmc.prior.neighbours;

import java.util.Arrays;

/**
 * Ranks points so that each is the furthest from those before it. The first point comes first, a tie goes to the point
 * that is listed first, and points that coincide share a rank.
 */
final class MaximinOrder {
    private final BoxTree tree;

    /** By place: the squared distance to the nearest ranked point. */
    private final double[] gaps;

    /** By box: its place with the widest gap. */
    private final int[] furthest;

    /** By point: the rank of the nearest ranked point, which in the end is its own. */
    private final int[] ranks;

    /** By rank: the squared distance to the nearest earlier point, which never grows. */
    private final double[] spacings;

    private final Sites ranked;

    MaximinOrder(Sites points) {
        int count = points.count();
        tree = new BoxTree(points, count);
        gaps = new double[count];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        furthest = new int[tree.boxes()];
        ranks = new int[count];
        spacings = new double[count];
        int[] order = new int[count];
        int place = 0;
        while (tree.siteAt(place) != 0) {
            place++;
        }
        int rank = 0;
        for (; gaps[place] > 0; place = furthest[BoxTree.ROOT]) {
            order[rank] = place;
            spacings[rank] = gaps[place];
            narrow(place, rank++, BoxTree.ROOT, 0, count);
        }
        ranked = tree.places().select(order, rank);
    }

    /** The distinct points, by rank. */
    Sites ranked() {
        return ranked;
    }

    /** The rank of each point. */
    int[] ranks() {
        return ranks;
    }

    /** How many of the ranks below a limit stand at least this squared distance from each other. */
    int countApart(double square, int limit) {
        int low = 0;
        int high = limit;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (spacings[middle] >= square) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void narrow(int chosen, int rank, int box, int from, int to) {
        if (rank > 0 && tree.squaredGap(chosen, box) >= gaps[furthest[box]]) {
            return;
        }
        if (BoxTree.isLeaf(from, to)) {
            int best = from;
            for (int place = from; place < to; place++) {
                double gap = tree.places().squaredDistance(chosen, place);
                if (gap < gaps[place]) {
                    gaps[place] = gap;
                    ranks[tree.siteAt(place)] = rank;
                }
                best = further(best, place);
            }
            furthest[box] = best;
        } else {
            narrow(chosen, rank, 2 * box, from, BoxTree.middle(from, to));
            narrow(chosen, rank, 2 * box + 1, BoxTree.middle(from, to), to);
            furthest[box] = further(furthest[2 * box], furthest[2 * box + 1]);
        }
    }

    private int further(int a, int b) {
        return gaps[a] > gaps[b] || (gaps[a] == gaps[b] && tree.siteAt(a) < tree.siteAt(b)) ? a : b;
    }
}
