package io.infgmc.prior.neighbours;

/**
 * Lists the earlier sites that a site may take as neighbours: the nearest, and then shells of ever coarser sites further
 * out. Without the shells, a site at the edge of a fine patch would see nothing but the patch. For one thread.
 */
final class Candidates {
    private static final int SHELLS = 4;

    /** A shell holds sites that stood at least this share of its inner radius from all before them. */
    private static final double COARSENESS = 0.3;

    private final BoxTree tree;
    private final MaximinOrder order;
    private final int[] places;
    private final double[] squares;
    private final double[][] coordinates;
    private int origin;
    private int found;

    /** The present search fills the list from {@code start} to {@code end}, beyond a radius and below a rank. */
    private int start;

    private int end;
    private double innerSquare;
    private int rankLimit;

    /** For a tree whose sites are numbered by rank. */
    Candidates(BoxTree tree, MaximinOrder order, int mostNeighbours) {
        this.tree = tree;
        this.order = order;
        this.places = new int[mostNeighbours + SHELLS * inShell(mostNeighbours)];
        this.squares = new double[places.length];
        this.coordinates = new double[Sites.AXES][places.length];
    }

    private static int inShell(int neighbours) {
        return 1 + neighbours / 5;
    }

    /** Lists enough for this many neighbours in {@link #places}, by distance and then by rank, and says how many. */
    int find(int place, int neighbours) {
        origin = place;
        found = 0;
        innerSquare = -1;
        rankLimit = tree.siteAt(place);
        boolean more = append(neighbours);
        for (int shell = 0; shell < SHELLS && more; shell++) {
            innerSquare = squares[found - 1];
            rankLimit = order.countApart(COARSENESS * COARSENESS * innerSquare, rankLimit);
            more = append(inShell(neighbours));
        }
        for (int axis = 0; axis < Sites.AXES; axis++) {
            for (int j = 0; j < found; j++) {
                coordinates[axis][j] = tree.places().coordinate(places[j], axis);
            }
        }
        return found;
    }

    int[] places() {
        return places;
    }

    /** The squared distances from a place to those listed. */
    void measure(int place, double[] result) {
        double x = tree.places().coordinate(place, 0);
        double y = tree.places().coordinate(place, 1);
        double z = tree.places().coordinate(place, 2);
        double[] xs = coordinates[0];
        double[] ys = coordinates[1];
        double[] zs = coordinates[2];
        for (int j = 0; j < found; j++) {
            result[j] = (x - xs[j]) * (x - xs[j]) + (y - ys[j]) * (y - ys[j]) + (z - zs[j]) * (z - zs[j]);
        }
    }

    private boolean append(int count) {
        start = found;
        end = found + count;
        search(BoxTree.ROOT, 0, tree.count());
        return found == end;
    }

    private void search(int box, int from, int to) {
        if (tree.leastSite(box) >= rankLimit) {
            return;
        }
        if (BoxTree.isLeaf(from, to)) {
            for (int place = from; place < to; place++) {
                if (tree.siteAt(place) < rankLimit) {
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
        return found < end || square <= squares[found - 1];
    }

    private void offer(int place, double square) {
        if (square <= innerSquare || (found == end && !precedes(place, square, found - 1))) {
            return;
        }
        int at = found < end ? found++ : found - 1;
        for (; at > start && precedes(place, square, at - 1); at--) {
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
