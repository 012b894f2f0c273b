package io.infgmc.space;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The facets of a mesh's cells: edges in the plane, and triangles in space. A side is one cell's view of a facet, so a
 * facet inside the mesh has two. The sides are sorted by their vertices, which puts those of one facet together.
 */
public final class Facets {
    private final int axes;
    private final int corners;
    /** The vertices of each cell, ascending. A side is the index of the one that it leaves out. */
    private final int[] cells;

    private final int[] sides;
    /** Where the sides begin whose lowest vertex is each vertex. */
    private final int[] starts;

    private Facets(Mesh mesh) {
        axes = mesh.axes();
        corners = mesh.corners();
        cells = mesh.cells();
        for (int from = 0; from < cells.length; from += corners) {
            Arrays.sort(cells, from, from + corners);
        }
        starts = new int[mesh.vertexCount() + 1];
        int[] order = IntStream.range(0, cells.length).toArray();
        int[] sorted = new int[cells.length];
        for (int rank = axes - 1; rank >= 0; rank--) {
            sortBy(rank, order, sorted);
            int[] spare = order;
            order = sorted;
            sorted = spare;
        }
        sides = order;
    }

    public static Facets of(Mesh mesh) {
        return new Facets(mesh);
    }

    /** One stable pass of a radix sort. */
    private void sortBy(int rank, int[] order, int[] sorted) {
        Arrays.fill(starts, 0);
        for (int side = 0; side < cells.length; side++) {
            starts[vertexOfSide(side, rank) + 1]++;
        }
        for (int vertex = 1; vertex < starts.length; vertex++) {
            starts[vertex] += starts[vertex - 1];
        }
        int[] next = starts.clone();
        for (int side : order) {
            sorted[next[vertexOfSide(side, rank)]++] = side;
        }
    }

    private int vertexOfSide(int side, int rank) {
        int omitted = side % corners;
        return cells[side - omitted + (rank < omitted ? rank : rank + 1)];
    }

    /** The vertices of each facet that has one cell, in turn. Within a facet they ascend. */
    public int[] outer() {
        IntStream.Builder vertices = IntStream.builder();
        for (int position : outerPositions()) {
            Arrays.stream(vertices(position)).forEach(vertices);
        }
        return vertices.build().toArray();
    }

    /**
     * For each side, the other one of its facet; -1 for an outer facet. Side {@code cell * corners + k} leaves out the k-th
     * lowest of that cell's vertices.
     */
    public int[] opposites() {
        int[] opposites = new int[sides.length];
        Arrays.fill(opposites, -1);
        for (int position = 1; position < sides.length; position++) {
            if (isSameFacet(sides[position - 1], sides[position])) {
                opposites[sides[position - 1]] = sides[position];
                opposites[sides[position]] = sides[position - 1];
            }
        }
        return opposites;
    }

    /** Ascending. */
    public int[] verticesOfSide(int side) {
        int[] vertices = new int[axes];
        for (int rank = 0; rank < axes; rank++) {
            vertices[rank] = vertexOfSide(side, rank);
        }
        return vertices;
    }

    /** The first cell that has the facet whose vertices, in any order, begin at the offset; or -1. */
    public int cellOf(int[] vertices, int offset) {
        int position = find(vertices, offset);
        return position < 0 ? -1 : cell(position);
    }

    /** Whether exactly one cell has the facet whose vertices, in any order, begin at the offset. */
    public boolean isOuter(int[] vertices, int offset) {
        int position = find(vertices, offset);
        return position >= 0 && sharing(position) == 1;
    }

    private int find(int[] vertices, int offset) {
        int[] facet = Arrays.copyOfRange(vertices, offset, offset + axes);
        Arrays.sort(facet);
        int low = starts[facet[0]];
        int end = starts[facet[0] + 1];
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Arrays.compare(vertices(middle), facet) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < end && Arrays.equals(vertices(low), facet) ? low : -1;
    }

    int[] outerPositions() {
        IntStream.Builder positions = IntStream.builder();
        int position = 0;
        while (position < sides.length) {
            int sharing = sharing(position);
            if (sharing == 1) {
                positions.add(position);
            }
            position += sharing;
        }
        return positions.build().toArray();
    }

    int sideCount() {
        return sides.length;
    }

    /** How many sides, from this position in the sorted order on, belong to one facet. */
    int sharing(int position) {
        int end = position + 1;
        while (end < sides.length && isSameFacet(sides[position], sides[end])) {
            end++;
        }
        return end - position;
    }

    private boolean isSameFacet(int side, int other) {
        for (int rank = axes - 1; rank >= 0; rank--) {
            if (vertexOfSide(side, rank) != vertexOfSide(other, rank)) {
                return false;
            }
        }
        return true;
    }

    int cell(int position) {
        return sides[position] / corners;
    }

    /** The vertex of a side's cell that is not on the facet. */
    int apex(int position) {
        return cells[sides[position]];
    }

    int[] vertices(int position) {
        return verticesOfSide(sides[position]);
    }
}
