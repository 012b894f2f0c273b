package io.infgmc.testing;

import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Meshes of the unit square and cube, with their sides as groups, and the plane x = 1/2 as the group {@code middle} if the
 * cells are even in number.
 */
public final class BoxMeshes {
    public static final List<String> SIDES = List.of("west", "east", "south", "north", "bottom", "top");

    private static final int[][][] PATHS = {
        {{0, 1}, {1, 0}}, {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}
    };

    private BoxMeshes() {}

    public static Mesh regular(int axes, int cells) {
        return shaken(axes, cells, 0, new Random(0));
    }

    /** Each vertex moves by up to this share of a cell on each axis, but stays in its groups. Cells have both orientations. */
    public static Mesh shaken(int axes, int cells, double share, Random random) {
        int count = (int) Math.pow(cells + 1, axes);
        int[] strides = {1, cells + 1, (cells + 1) * (cells + 1)};
        int[][] steps = new int[axes][count];
        double[][] coordinates = new double[axes][count];
        for (int axis = 0; axis < axes; axis++) {
            for (int vertex = 0; vertex < count; vertex++) {
                int step = vertex / strides[axis] % (cells + 1);
                boolean held = groupOf(axis, step, cells) != null;
                steps[axis][vertex] = step;
                coordinates[axis][vertex] = (step + (held ? 0 : share * random.nextDouble(-1, 1))) / cells;
            }
        }
        IntStream.Builder all = IntStream.builder();
        Map<String, IntStream.Builder> facets = new LinkedHashMap<>();
        for (int origin = 0; origin < count; origin++) {
            int vertex = origin;
            if (Arrays.stream(steps).anyMatch(axis -> axis[vertex] == cells)) {
                continue;
            }
            for (int[] path : PATHS[axes - 2]) {
                int[] cell = new int[axes + 1];
                Arrays.setAll(cell, k -> k == 0 ? vertex : cell[k - 1] + strides[path[k - 1]]);
                Arrays.stream(cell).forEach(all);
                // Only the first and the last facet of such a cell lie in a plane of the lattice.
                String before = groupOf(path[axes - 1], steps[path[axes - 1]][vertex], cells);
                if (before != null) {
                    Arrays.stream(cell, 0, axes).forEach(facets.computeIfAbsent(before, name -> IntStream.builder()));
                }
                if (steps[path[0]][vertex] == cells - 1) {
                    Arrays.stream(cell, 1, axes + 1)
                            .forEach(facets.computeIfAbsent(SIDES.get(2 * path[0] + 1), name -> IntStream.builder()));
                }
            }
        }
        List<FacetGroup> groups = new ArrayList<>();
        facets.forEach((name, vertices) ->
                groups.add(new FacetGroup(name, vertices.build().toArray())));
        return Mesh.of(coordinates, all.build().toArray(), groups);
    }

    private static String groupOf(int axis, int step, int cells) {
        if (step % cells == 0) {
            return SIDES.get(2 * axis + step / cells);
        }
        return axis == 0 && 2 * step == cells ? "middle" : null;
    }

    public static Mesh mapped(Mesh mesh, UnaryOperator<double[]> map) {
        double[][] coordinates = new double[mesh.axes()][mesh.vertexCount()];
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            double[] moved = map.apply(position(mesh, vertex));
            for (int axis = 0; axis < moved.length; axis++) {
                coordinates[axis][vertex] = moved[axis];
            }
        }
        return Mesh.of(coordinates, mesh.cells(), mesh.groups());
    }

    public static double[] position(Mesh mesh, int vertex) {
        return IntStream.range(0, mesh.axes())
                .mapToDouble(axis -> mesh.coordinate(vertex, axis))
                .toArray();
    }
}
