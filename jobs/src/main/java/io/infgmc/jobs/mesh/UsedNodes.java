package io.infgmc.jobs.mesh;

import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The nodes of a mesh that are in a cell. A file may have others, such as the centre of an arc. */
public final class UsedNodes {
    private final Mesh mesh;
    private final BitSet used = new BitSet();

    public UsedNodes(Mesh mesh) {
        this.mesh = mesh;
        Arrays.stream(mesh.cells()).forEach(used::set);
    }

    public int count() {
        return used.cardinality();
    }

    /** Whether every facet of every group has only such nodes. */
    public boolean holdGroups() {
        return mesh.groups().stream()
                .allMatch(group -> Arrays.stream(group.vertices()).allMatch(used::get));
    }

    /** The mesh on these nodes alone, in their order, without the facets that have others. */
    public Mesh mesh() {
        if (count() == mesh.vertexCount()) {
            return mesh;
        }
        int[] kept = used.stream().toArray();
        int[] numbers = new int[mesh.vertexCount()];
        double[][] coordinates = new double[mesh.axes()][kept.length];
        for (int vertex = 0; vertex < kept.length; vertex++) {
            numbers[kept[vertex]] = vertex;
            for (int axis = 0; axis < mesh.axes(); axis++) {
                coordinates[axis][vertex] = mesh.coordinate(kept[vertex], axis);
            }
        }
        List<FacetGroup> groups = mesh.groups().stream()
                .map(group -> new FacetGroup(
                        group.name(),
                        heldFacets(group.vertices()).map(node -> numbers[node]).toArray()))
                .filter(group -> group.vertices().length > 0)
                .toList();
        return Mesh.of(
                coordinates,
                Arrays.stream(mesh.cells()).map(node -> numbers[node]).toArray(),
                groups);
    }

    private IntStream heldFacets(int[] vertices) {
        int axes = mesh.axes();
        return IntStream.iterate(0, from -> from < vertices.length, from -> from + axes)
                .filter(from -> Arrays.stream(vertices, from, from + axes).allMatch(used::get))
                .flatMap(from -> Arrays.stream(vertices, from, from + axes));
    }
}
