package io.infgmc.prior.neighbours;

/** Finds the nearest sites of lower rank, in a tree whose sites are numbered by rank. For one thread. */
final class NearestEarlier {
    private final BoxTree tree;
    private final int[] places;
    private final double[] squares;
    private int origin;
    private int wanted;
    private int found;

    NearestEarlier(BoxTree tree, int most) {
        this.tree = tree;
        this.places = new int[most];
        this.squares = new double[most];
    }

    /** Lists up to {@code count} of them in {@link #places}, nearest first and then by rank, and says how many. */
    int find(int place, int count) {
        origin = place;
        wanted = count;
        found = 0;
        search(BoxTree.ROOT, 0, tree.count());
        return found;
    }

    int[] places() {
        return places;
    }

    private void search(int box, int from, int to) {
        if (BoxTree.isLeaf(from, to)) {
            int rank = tree.siteAt(origin);
            for (int place = from; place < to; place++) {
                if (tree.siteAt(place) < rank) {
                    offer(place, tree.places().squaredDistance(origin, place));
                }
            }
            return;
        }
        int middle = BoxTree.middle(from, to);
        double lower = tree.squaredGap(origin, 2 * box);
        double upper = tree.squaredGap(origin, 2 * box + 1);
        if (lower <= upper && isInReach(lower)) {
            search(2 * box, from, middle);
        }
        if (isInReach(upper)) {
            search(2 * box + 1, middle, to);
        }
        if (lower > upper && isInReach(lower)) {
            search(2 * box, from, middle);
        }
    }

    private boolean isInReach(double square) {
        return found < wanted || square <= squares[found - 1];
    }

    private void offer(int place, double square) {
        if (found == wanted && !precedes(place, square, found - 1)) {
            return;
        }
        int at = found < wanted ? found++ : found - 1;
        for (; at > 0 && precedes(place, square, at - 1); at--) {
            places[at] = places[at - 1];
            squares[at] = squares[at - 1];
        }
        places[at] = place;
        squares[at] = square;
    }

    private boolean precedes(int place, double square, int at) {
        return square < squares[at] || (square == squares[at] && tree.siteAt(place) < tree.siteAt(places[at]));
    }
}
