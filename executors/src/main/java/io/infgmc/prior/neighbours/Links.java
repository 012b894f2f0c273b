package io.infgmc.prior.neighbours;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The earlier rows that each row is conditioned on. The rows are the distinct points by rank, and then the points that
 * repeat one of those, each with its twin as only neighbour.
 *
 * @param sites by row
 * @param points by row, the point that it stands for
 * @param starts by row and one more, where its neighbours begin
 */
record Links(Sites sites, int[] points, int[] starts, int[] neighbours) {
    private static final int BLOCKS = 8;

    /** Every point is conditioned on all earlier ones, which is exact. */
    static Links complete(MaximinOrder order) {
        int[][] lists = new int[order.ranked().count()][];
        Arrays.setAll(lists, rank -> IntStream.range(0, rank).toArray());
        return of(order, lists);
    }

    /** The first {@code count} ranks, with neighbours that serve all the kernels. */
    static Links chosen(MaximinOrder order, int count, Supplier<List<ScaledKernel>> kernels, Rule rule) {
        BoxTree tree = new BoxTree(order.ranked(), count);
        int[][] lists = new int[count][];
        Rule fine = rule.fromRank(count);
        IntStream.range(0, BLOCKS).parallel().forEach(block -> {
            JointChooser ofCoarse = new JointChooser(tree, order, kernels.get(), rule);
            JointChooser ofFine = fine.equals(rule) ? ofCoarse : new JointChooser(tree, order, kernels.get(), fine);
            for (int place = block * count / BLOCKS; place < (block + 1) * count / BLOCKS; place++) {
                int rank = tree.siteAt(place);
                lists[rank] = (rule.fromRank(rank).equals(rule) ? ofCoarse : ofFine).neighbours(place);
            }
        });
        return of(order, lists);
    }

    private static Links of(MaximinOrder order, int[][] lists) {
        int[] ranks = order.ranks();
        int[] points = new int[ranks.length];
        int[] rankOfRow = new int[ranks.length];
        int[][] rows = Arrays.copyOf(lists, ranks.length);
        boolean[] seen = new boolean[lists.length];
        int count = lists.length;
        for (int point = 0; point < ranks.length; point++) {
            int rank = ranks[point];
            if (rank < lists.length) {
                int row = seen[rank] ? count++ : rank;
                rows[row] = seen[rank] ? new int[] {rank} : lists[rank];
                points[row] = point;
                rankOfRow[row] = rank;
                seen[rank] = true;
            }
        }
        int[] starts = new int[count + 1];
        for (int row = 0; row < count; row++) {
            starts[row + 1] = starts[row] + rows[row].length;
        }
        int[] neighbours =
                Arrays.stream(rows, 0, count).flatMapToInt(Arrays::stream).toArray();
        return new Links(order.ranked().select(rankOfRow, count), Arrays.copyOf(points, count), starts, neighbours);
    }

    int rows() {
        return points.length;
    }

    /** The weighted sum of a row's neighbours. */
    double gather(int row, double[] weights, double[] values) {
        int end = starts[row + 1];
        double even = 0;
        double odd = 0;
        int link = starts[row];
        for (; link + 1 < end; link += 2) {
            even += weights[link] * values[neighbours[link]];
            odd += weights[link + 1] * values[neighbours[link + 1]];
        }
        return link < end ? even + odd + weights[link] * values[neighbours[link]] : even + odd;
    }

    /** The transpose of {@link #gather}, which adds to the values. */
    void scatter(int row, double[] weights, double amount, double[] values) {
        for (int link = starts[row], end = starts[row + 1]; link < end; link++) {
            values[neighbours[link]] += amount * weights[link];
        }
    }

    /** {@link #scatter} into one vector and {@link #gather} from another, in one pass over the neighbours. */
    double scatterAndGather(
            int row, double[] outward, double amount, double[] target, double[] inward, double[] values) {
        double sum = 0;
        for (int link = starts[row], end = starts[row + 1]; link < end; link++) {
            int neighbour = neighbours[link];
            target[neighbour] += amount * outward[link];
            sum += inward[link] * values[neighbour];
        }
        return sum;
    }
}
