package io.infgmc.jobs.report;

import io.infgmc.space.Box;
import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fewer cells on some of a mesh's own vertices, to draw in its place. A lattice is cut into simplices, and each of its
 * points moves to a vertex close by. Where the mesh is coarser than the lattice, its own cells come out. Elsewhere cells
 * may overlap a little, but leave no gap.
 */
final class Coarsening {
    private static final int NONE = -1;

    /** So that a thin slab still has a section. */
    private static final int FEWEST_LINES = 8;

    private static final int CELLS_MEASURED = 10_000;
    private static final int[][] PLANE_ORDERS = {{0, 1}, {1, 0}};
    private static final int[][] SPACE_ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private final Mesh mesh;
    private final Lattice lattice;

    /** The vertex that each point of the lattice moves to. */
    private final int[] targets;

    private final BitSet inside = new BitSet();

    private Coarsening(Mesh mesh, Lattice lattice) {
        this.mesh = mesh;
        this.lattice = lattice;
        this.targets = new int[lattice.count()];
        Arrays.fill(targets, NONE);
    }

    /**
     * The vertices of each cell in turn, with no more than {@code most} different ones.
     *
     * @param used the vertices that are in some cell
     */
    static int[] cells(Mesh mesh, int[] used, Box whole, @Nullable Box closeUp, int most) {
        Coarsening coarsening = new Coarsening(mesh, Lattice.over(whole, closeUp, lineCounts(mesh, whole, most)));
        coarsening.moveInnerPoints();
        coarsening.moveOuterPoints(used);
        coarsening.closeNotches();
        return coarsening.simplices();
    }

    /** In proportion to how many typical cells fit along each axis. */
    private static int[] lineCounts(Mesh mesh, Box whole, int most) {
        double[] extents = new double[mesh.axes()];
        for (int cell : Spacing.evenly(mesh.cellCount(), CELLS_MEASURED)) {
            int[] corners = IntStream.range(0, mesh.corners())
                    .map(k -> mesh.vertex(cell, k))
                    .toArray();
            Box box = Boxes.around(mesh, corners);
            Arrays.setAll(extents, axis -> extents[axis] + Boxes.span(box, axis));
        }
        double[] shares = new double[mesh.axes()];
        Arrays.setAll(shares, axis -> extents[axis] > 0 ? Boxes.span(whole, axis) / extents[axis] : 1);
        int[] order = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> shares[axis]))
                .mapToInt(axis -> axis)
                .toArray();
        int[] counts = new int[shares.length];
        double room = most;
        for (int k = 0; k < order.length; k++) {
            double product = Arrays.stream(order, k, order.length)
                    .mapToDouble(axis -> shares[axis])
                    .reduce(1, (a, b) -> a * b);
            double fair = shares[order[k]] * Math.pow(room / product, 1.0 / (order.length - k));
            counts[order[k]] = Math.max(FEWEST_LINES, (int) fair);
            room /= counts[order[k]];
        }
        return counts;
    }

    /** A point in a cell moves to the corner that weighs most there. */
    private void moveInnerPoints() {
        int[] first = new int[3];
        int[] end = {1, 1, 1};
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (findLinesThrough(cell, first, end)) {
                Simplex simplex = Simplex.ofCell(mesh, cell);
                for (int k = first[2]; k < end[2]; k++) {
                    for (int j = first[1]; j < end[1]; j++) {
                        for (int i = first[0]; i < end[0]; i++) {
                            moveIfInside(i + j * lattice.stride(1) + k * lattice.stride(2), cell, simplex);
                        }
                    }
                }
            }
        }
    }

    /** Returns whether there are some along every axis. */
    private boolean findLinesThrough(int cell, int[] first, int[] end) {
        for (int axis = 0; axis < mesh.axes(); axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner < mesh.corners(); corner++) {
                double coordinate = mesh.coordinate(mesh.vertex(cell, corner), axis);
                least = Math.min(least, coordinate);
                most = Math.max(most, coordinate);
            }
            first[axis] = lattice.linesBelow(axis, least);
            end[axis] = lattice.linesBelow(axis, Math.nextUp(most));
            if (first[axis] == end[axis]) {
                return false;
            }
        }
        return true;
    }

    private void moveIfInside(int point, int cell, Simplex simplex) {
        double[] place = new double[mesh.axes()];
        Arrays.setAll(place, axis -> lattice.coordinate(point, axis));
        double[] weights = simplex.barycentric(place);
        int heaviest = 0;
        for (int corner = 0; corner < weights.length; corner++) {
            if (!(weights[corner] > -1e-9)) {
                return;
            }
            heaviest = weights[corner] > weights[heaviest] ? corner : heaviest;
        }
        targets[point] = mesh.vertex(cell, heaviest);
        inside.set(point);
    }

    /** A point outside the mesh moves to the nearest vertex in the boxes around it, so that cells reach the outline. */
    private void moveOuterPoints(int[] used) {
        for (int vertex : used) {
            int box = lattice.box(mesh, vertex);
            for (int corner = 0; corner < 1 << mesh.axes(); corner++) {
                int point = box;
                for (int axis = 0; axis < mesh.axes(); axis++) {
                    point += ((corner >> axis) & 1) * lattice.stride(axis);
                }
                offer(point, vertex);
            }
        }
    }

    /** Narrow boxes on the outline may hold no vertex, and would leave a notch. Their points learn from neighbours. */
    private void closeNotches() {
        int[] rim = IntStream.range(0, lattice.count())
                .filter(point -> !inside.get(point) && lattice.neighbours(point).anyMatch(inside::get))
                .toArray();
        for (int k = 0; k < 2 * rim.length; k++) {
            int point = rim[Math.min(k, 2 * rim.length - 1 - k)];
            lattice.neighbours(point).forEach(neighbour -> offer(point, targets[neighbour]));
        }
    }

    private void offer(int point, int vertex) {
        if (!inside.get(point) && squaredDistance(point, vertex) < squaredDistance(point, targets[point])) {
            targets[point] = vertex;
        }
    }

    private double squaredDistance(int point, int vertex) {
        if (vertex == NONE) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int axis = 0; axis < mesh.axes(); axis++) {
            double gap = lattice.coordinate(point, axis) - mesh.coordinate(vertex, axis);
            sum += gap * gap;
        }
        return sum;
    }

    /** A box has one simplex for each order in which to walk its axes. Those that lost a corner are left out. */
    private int[] simplices() {
        IntStream.Builder cells = IntStream.builder();
        IntStream.range(0, lattice.count()).filter(lattice::beginsBox).forEach(box -> {
            for (int[] order : mesh.axes() == 2 ? PLANE_ORDERS : SPACE_ORDERS) {
                int[] points = new int[mesh.corners()];
                Arrays.setAll(points, k -> k == 0 ? box : points[k - 1] + lattice.stride(order[k - 1]));
                int[] corners = Arrays.stream(points)
                        .map(point -> targets[point])
                        .filter(vertex -> vertex != NONE)
                        .distinct()
                        .toArray();
                if (corners.length == points.length) {
                    Arrays.stream(corners).forEach(cells);
                }
            }
        });
        return cells.build().toArray();
    }
}
