package io.infgmc.space;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the cell that holds a position, by a binary tree of boxes over the cells in their order along a Z-curve. */
public final class Locator {
    /** A position may miss a cell by this share of its size, as one on a slanted boundary does once it is rounded. */
    private static final double SLACK = 1e-4;

    private static final int CELLS_IN_LEAF = 8;
    private static final int INDEX_BITS = 27;
    private static final int CURVE_BITS = 36;

    private final Mesh mesh;
    private final int[] ordered;
    private final int firstLeaf;

    /** As [axis][box]. Box k holds boxes 2k and 2k + 1. */
    private final double[][] low;

    private final double[][] high;

    public Locator(Mesh mesh) {
        this.mesh = mesh;
        ordered = alongCurve(mesh);
        firstLeaf = Integer.highestOneBit(ordered.length / CELLS_IN_LEAF + 1) * 2;
        low = new double[mesh.axes()][2 * firstLeaf];
        high = new double[mesh.axes()][2 * firstLeaf];
        for (int axis = 0; axis < mesh.axes(); axis++) {
            enclose(axis, low[axis], high[axis]);
        }
    }

    private static int[] alongCurve(Mesh mesh) {
        Box box = Box.around(mesh);
        int bits = CURVE_BITS / mesh.axes();
        double scale = ((1 << bits) - 1) / box.diagonal();
        long[] keys = new long[mesh.cellCount()];
        for (int cell = 0; cell < keys.length; cell++) {
            keys[cell] = cell;
            for (int axis = 0; axis < mesh.axes(); axis++) {
                long step = (long) (scale * (mesh.coordinate(mesh.vertex(cell, 0), axis) - box.low()[axis]));
                for (int bit = 0; bit < bits; bit++) {
                    keys[cell] |= ((step >> bit) & 1) << (INDEX_BITS + bit * mesh.axes() + axis);
                }
            }
        }
        Arrays.sort(keys);
        return Arrays.stream(keys)
                .mapToInt(key -> (int) (key & ((1 << INDEX_BITS) - 1)))
                .toArray();
    }

    private void enclose(int axis, double[] least, double[] most) {
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < ordered.length; k++) {
            int leaf = firstLeaf + k / CELLS_IN_LEAF;
            for (int corner = 0; corner < mesh.corners(); corner++) {
                double at = mesh.coordinate(mesh.vertex(ordered[k], corner), axis);
                least[leaf] = Math.min(least[leaf], at);
                most[leaf] = Math.max(most[leaf], at);
            }
        }
        for (int box = firstLeaf - 1; box > 0; box--) {
            least[box] = Math.min(least[2 * box], least[2 * box + 1]);
            most[box] = Math.max(most[2 * box], most[2 * box + 1]);
        }
    }

    /** Empty outside the mesh. Of the cells that share a position, it takes the one that holds it furthest inside. */
    public Optional<Location> find(double[] position) {
        return Optional.ofNullable(search(1, position, null)).map(Locator::ontoCell);
    }

    private static Location ontoCell(Location near) {
        double[] weights = Arrays.stream(near.barycentric())
                .map(weight -> Math.max(0, weight))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return new Location(
                near.cell(),
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    private @Nullable Location search(int box, double[] position, @Nullable Location found) {
        for (int axis = 0; axis < position.length; axis++) {
            double margin = mesh.corners() * SLACK * Math.max(0, high[axis][box] - low[axis][box]);
            if (position[axis] < low[axis][box] - margin || position[axis] > high[axis][box] + margin) {
                return found;
            }
        }
        if (box < firstLeaf) {
            return search(2 * box + 1, position, search(2 * box, position, found));
        }
        Location best = found;
        int first = (box - firstLeaf) * CELLS_IN_LEAF;
        for (int k = first; k < Math.min(first + CELLS_IN_LEAF, ordered.length); k++) {
            double[] weights = Simplex.ofCell(mesh, ordered[k]).barycentric(position);
            if (depth(weights) > (best == null ? -SLACK : depth(best.barycentric()))) {
                best = new Location(ordered[k], weights);
            }
        }
        return best;
    }

    private static double depth(double[] barycentric) {
        return Arrays.stream(barycentric).min().orElseThrow();
    }
}
