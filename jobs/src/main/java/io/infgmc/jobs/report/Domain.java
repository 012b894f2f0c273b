package io.infgmc.jobs.report;

import io.infgmc.problem.Observations;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a page shows, in the order of its fields' values.
 *
 * @param count the nodes of the whole field
 * @param coordinates as [axis][shown node]; no axes where there is no geometry
 * @param grid the shown nodes' grid, if they form one
 * @param site the mesh on the shown nodes, if there is one
 */
record Domain(
        int count,
        int[] nodes,
        double[][] coordinates,
        @Nullable Grid grid,
        @Nullable Site site) {
    private static final int MOST_IN_A_MAP = 130 * 130;

    /** A line chart is no wider than this. */
    private static final int MOST_ON_A_LINE = 2000;

    /** With as many nodes as a picture can use, but no more than {@code most}. */
    static Domain of(Optional<Points> known, Optional<Observations> data, int count, int most) {
        return known.flatMap(Points::mesh)
                .map(mesh -> Site.of(mesh, data, most))
                .map(site -> new Domain(count, site.nodes(), picked(known.orElseThrow(), site.nodes()), null, site))
                .orElseGet(() -> of(known, count, Math.min(most, MOST_IN_A_MAP)));
    }

    /** For nodes with no mesh. */
    static Domain of(Optional<Points> known, int count, int most) {
        int onLine = Math.min(most, MOST_ON_A_LINE);
        if (known.isEmpty()) {
            return new Domain(count, Spacing.evenly(count, onLine), new double[0][], null, null);
        }
        Points points = known.get();
        return points.grid()
                .map(grid -> onGrid(points, grid, most))
                .orElseGet(
                        () -> at(points, points.axes() == 1 ? alongLine(points, onLine) : atRandom(count, most), null));
    }

    /** The shown values of a whole field. */
    double[] shown(double[] field) {
        return Spacing.pick(field, nodes);
    }

    private static Domain at(Points points, int[] nodes, @Nullable Grid grid) {
        return new Domain(points.count(), nodes, picked(points, nodes), grid, null);
    }

    private static double[][] picked(Points points, int[] nodes) {
        double[][] coordinates = new double[points.axes()][];
        Arrays.setAll(coordinates, axis -> Spacing.pick(points.coordinates(axis), nodes));
        return coordinates;
    }

    private static Domain onGrid(Points points, Grid grid, int most) {
        int width = grid.x().length;
        int height = grid.y().length;
        // A long, thin grid keeps all nodes across it, and loses them only along its length.
        int side = (int) Math.sqrt(most);
        int[] columns = Spacing.evenly(width, Math.max(side, most / height));
        int[] rows = Spacing.evenly(height, Math.max(side, most / width));
        int[] nodes = Arrays.stream(rows)
                .flatMap(row -> Arrays.stream(columns).map(column -> row * width + column))
                .toArray();
        Grid shown = new Grid(
                Spacing.pick(grid.x(), columns),
                Spacing.pick(grid.y(), rows),
                edges(grid.xEdges(), columns),
                edges(grid.yEdges(), rows),
                grid.cellCentred());
        return at(points, nodes, shown);
    }

    /** Kept lines share out the room of those between them. */
    private static double[] edges(double[] all, int[] kept) {
        double[] edges = new double[kept.length + 1];
        edges[0] = all[0];
        for (int k = 1; k < kept.length; k++) {
            edges[k] = 0.5 * (all[kept[k - 1] + 1] + all[kept[k]]);
        }
        edges[kept.length] = all[all.length - 1];
        return edges;
    }

    private static int[] alongLine(Points points, int most) {
        int[] sorted = IntStream.range(0, points.count())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> points.coordinate(node, 0)))
                .mapToInt(node -> node)
                .toArray();
        return Arrays.stream(Spacing.evenly(sorted.length, most))
                .map(k -> sorted[k])
                .toArray();
    }

    /** One from each run of consecutive nodes: even steps would draw stripes through points that form a lattice. */
    private static int[] atRandom(int count, int most) {
        int kept = Math.min(count, most);
        SplittableRandom random = new SplittableRandom(0);
        return IntStream.range(0, kept)
                .map(k -> (int) random.nextLong((long) k * count / kept, (k + 1L) * count / kept))
                .toArray();
    }
}
