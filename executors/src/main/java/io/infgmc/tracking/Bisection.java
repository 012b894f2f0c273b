package io.infgmc.tracking;

import io.infgmc.space.Mesh;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A mesh whose edges can be halved. Every cell around such an edge is cut in two, so no vertex ever hangs. */
final class Bisection {
    /** Edges that differ by rounding alone count as equally long. */
    private static final double LONGER = 1 + 1e-6;

    private final Mesh original;
    private final List<double[]> positions = new ArrayList<>();
    private final List<int[]> cellsAtVertex = new ArrayList<>();
    private final List<int[]> cells = new ArrayList<>();

    /** For each added vertex, the ends of the edge that it halved. */
    private final List<int[]> parents = new ArrayList<>();

    /** For each added cell, the original one that it lies in. */
    private final List<Integer> ancestors = new ArrayList<>();

    Bisection(Mesh mesh) {
        original = mesh;
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            int own = vertex;
            positions.add(IntStream.range(0, mesh.axes())
                    .mapToDouble(axis -> mesh.coordinate(own, axis))
                    .toArray());
            cellsAtVertex.add(new int[0]);
        }
        int[] all = mesh.cells();
        for (int first = 0; first < all.length; first += mesh.corners()) {
            add(Arrays.copyOfRange(all, first, first + mesh.corners()));
        }
    }

    private void add(int[] corners) {
        for (int vertex : corners) {
            attach(cells.size(), vertex);
        }
        cells.add(corners);
    }

    private void attach(int cell, int vertex) {
        int[] around = cellsAtVertex.get(vertex);
        int[] more = Arrays.copyOf(around, around.length + 1);
        more[around.length] = cell;
        cellsAtVertex.set(vertex, more);
    }

    int cellCount() {
        return cells.size();
    }

    int ancestor(int cell) {
        return cell < original.cellCount() ? cell : ancestors.get(cell - original.cellCount());
    }

    /** The cells that share a vertex with one, itself too, and some of them more than once. */
    IntStream touching(int cell) {
        return Arrays.stream(cells.get(cell)).flatMap(vertex -> Arrays.stream(cellsAtVertex.get(vertex)));
    }

    /** The length of a cell's longest edge. */
    double size(int cell) {
        return length(longestEdge(cells.get(cell)));
    }

    double distanceFromCentre(int cell, double[] position) {
        int[] corners = cells.get(cell);
        double[] centre = new double[position.length];
        for (int vertex : corners) {
            Arrays.setAll(centre, axis -> centre[axis] + positions.get(vertex)[axis] / corners.length);
        }
        return distance(centre, position);
    }

    private double length(int[] edge) {
        return distance(positions.get(edge[0]), positions.get(edge[1]));
    }

    private static double distance(double[] one, double[] other) {
        double square = 0;
        for (int axis = 0; axis < one.length; axis++) {
            square += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        }
        return Math.sqrt(square);
    }

    /** The longest edge between some vertices. */
    int[] longestEdge(int[] vertices) {
        int[] longest = {vertices[0], vertices[1]};
        for (int j = 2; j < vertices.length; j++) {
            for (int i = 0; i < j; i++) {
                int[] edge = {vertices[i], vertices[j]};
                longest = length(edge) > length(longest) ? edge : longest;
            }
        }
        return longest;
    }

    /** Halves a cell's longest edge, after any longer one of the cells around that. This keeps the cells in shape. */
    void refine(int cell) {
        Deque<int[]> waiting = new ArrayDeque<>();
        waiting.push(longestEdge(cells.get(cell)));
        while (!waiting.isEmpty()) {
            int[] edge = waiting.element();
            Arrays.stream(around(edge))
                    .mapToObj(other -> longestEdge(cells.get(other)))
                    .filter(other -> length(other) > LONGER * length(edge))
                    .findFirst()
                    .ifPresentOrElse(waiting::push, () -> halve(waiting.pop()));
        }
    }

    private int[] around(int[] edge) {
        return Arrays.stream(cellsAtVertex.get(edge[0]))
                .filter(cell -> Arrays.stream(cells.get(cell)).anyMatch(vertex -> vertex == edge[1]))
                .toArray();
    }

    /** Halves an edge, unless that has been done. */
    void halve(int[] edge) {
        int[] around = around(edge);
        if (around.length == 0) {
            return;
        }
        FlowSite.requireWithinLimit(original.axes(), (long) cells.size() + around.length);
        int middle = positions.size();
        double[] position = positions.get(edge[0]).clone();
        Arrays.setAll(position, axis -> (position[axis] + positions.get(edge[1])[axis]) / 2);
        positions.add(position);
        parents.add(edge);
        cellsAtVertex.add(around);
        cellsAtVertex.set(
                edge[1],
                Arrays.stream(cellsAtVertex.get(edge[1]))
                        .filter(cell -> Arrays.stream(around).noneMatch(cut -> cut == cell))
                        .toArray());
        for (int cell : around) {
            int[] corners = cells.get(cell);
            cells.set(cell, replaced(corners, edge[1], middle));
            ancestors.add(ancestor(cell));
            add(replaced(corners, edge[0], middle));
        }
    }

    private static int[] replaced(int[] corners, int old, int vertex) {
        return Arrays.stream(corners)
                .map(corner -> corner == old ? vertex : corner)
                .toArray();
    }

    /** The mesh as it now is, with the original vertices first and each cell's corners ascending. */
    Mesh mesh() {
        double[][] coordinates = new double[original.axes()][];
        Arrays.setAll(
                coordinates,
                axis -> positions.stream()
                        .mapToDouble(position -> position[axis])
                        .toArray());
        return Mesh.of(
                coordinates,
                cells.stream()
                        .flatMapToInt(corners -> Arrays.stream(corners).sorted())
                        .toArray(),
                List.of());
    }

    /** For each added vertex in turn, the two earlier ones that it is the middle of. */
    int[] parents() {
        return parents.stream().flatMapToInt(Arrays::stream).toArray();
    }

    /** The centre of some vertices, as weights of the original ones. */
    SortedMap<Integer, Double> inOriginal(int[] vertices) {
        SortedMap<Integer, Double> weights = new TreeMap<>();
        for (int vertex : vertices) {
            weights.put(vertex, 1.0 / vertices.length);
        }
        while (weights.lastKey() >= original.vertexCount()) {
            int last = weights.lastKey();
            double half = Objects.requireNonNull(weights.remove(last)) / 2;
            for (int parent : parents.get(last - original.vertexCount())) {
                weights.merge(parent, half, Double::sum);
            }
        }
        return weights;
    }
}
