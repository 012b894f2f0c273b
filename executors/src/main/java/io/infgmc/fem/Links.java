package io.infgmc.fem;

import java.util.Arrays;

/**
 * The pairs of nodes that share a cell, which are the entries above the diagonal of a matrix on the mesh. Link k joins
 * {@code from[k] < to[k]}, and the links are sorted by both.
 *
 * @param starts the first link from each node, and then their number
 */
public record Links(int[] starts, int[] from, int[] to) {
    /** The links of cells whose nodes are given in turn, {@code size} to a cell. */
    public static Links of(int[] cells, int size, int nodes) {
        int[][] pairs = Element.pairs(size);
        int[] ends = new int[nodes + 1];
        for (int first = 0; first < cells.length; first += size) {
            for (int[] pair : pairs) {
                ends[1 + Math.min(cells[first + pair[0]], cells[first + pair[1]])]++;
            }
        }
        Arrays.parallelPrefix(ends, Integer::sum);
        int[] repeated = new int[ends[nodes]];
        for (int first = 0; first < cells.length; first += size) {
            for (int[] pair : pairs) {
                int one = cells[first + pair[0]];
                int other = cells[first + pair[1]];
                repeated[ends[Math.min(one, other)]++] = Math.max(one, other);
            }
        }
        int[] starts = new int[nodes + 1];
        int count = 0;
        for (int node = 0, next = 0; node < nodes; starts[++node] = count) {
            Arrays.sort(repeated, next, ends[node]);
            for (; next < ends[node]; next++) {
                if (count == starts[node] || repeated[next] != repeated[count - 1]) {
                    repeated[count++] = repeated[next];
                }
            }
        }
        int[] from = new int[count];
        for (int node = 0; node < nodes; node++) {
            Arrays.fill(from, starts[node], starts[node + 1], node);
        }
        return new Links(starts, from, Arrays.copyOf(repeated, count));
    }

    public int count() {
        return to.length;
    }

    public int nodes() {
        return starts.length - 1;
    }

    /** The link between two nodes of one cell, in either order. */
    public int between(int one, int other) {
        int lower = Math.min(one, other);
        return Arrays.binarySearch(to, starts[lower], starts[lower + 1], Math.max(one, other));
    }

    /** Subtracts from each link's sum the product of the two blocks' differences along it, in all lanes. */
    public void subtractProducts(double[] one, double[] other, int width, double[] sums) {
        int lane = 0;
        for (; lane + Stencil.LANES_AT_ONCE <= width; lane += Stencil.LANES_AT_ONCE) {
            subtractFourLanes(one, other, width, lane, sums);
        }
        for (; lane < width; lane++) {
            for (int link = 0; link < to.length; link++) {
                int i = from[link] * width + lane;
                int j = to[link] * width + lane;
                sums[link] -= (one[i] - one[j]) * (other[i] - other[j]);
            }
        }
    }

    private void subtractFourLanes(double[] one, double[] other, int width, int lane, double[] sums) {
        for (int node = 0, link = 0, i = lane; node < nodes(); node++, i += width) {
            double a3 = one[i + 3], a0 = one[i], a1 = one[i + 1], a2 = one[i + 2];
            double b3 = other[i + 3], b0 = other[i], b1 = other[i + 1], b2 = other[i + 2];
            for (int end = starts[node + 1]; link != end; link++) {
                int j = to[link] * width + lane;
                sums[link] -= (a3 - one[j + 3]) * (b3 - other[j + 3])
                        + (a0 - one[j]) * (b0 - other[j])
                        + ((a1 - one[j + 1]) * (b1 - other[j + 1]) + (a2 - one[j + 2]) * (b2 - other[j + 2]));
            }
        }
    }

    /** Adds L x to the result, for the matrix L whose links have these conductances: the net flow out of each node. */
    public void addOutflows(double scale, double[] conductances, double[] block, int width, double[] result) {
        for (int link = 0; link < to.length; link++) {
            double conductance = scale * conductances[link];
            int one = from[link] * width;
            int other = to[link] * width;
            for (int lane = 0; lane < width; lane++) {
                double flow = conductance * (block[one + lane] - block[other + lane]);
                result[one + lane] += flow;
                result[other + lane] -= flow;
            }
        }
    }
}
