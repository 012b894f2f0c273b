package io.infgmc.jobs.report;

import io.infgmc.space.Box;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A named group of facets, as a page draws it.
 *
 * @param corners the coordinates of each corner of each facet in turn
 */
record Boundary(String name, double[] corners) {
    /** As many as can be told apart by colour. */
    private static final int MOST_GROUPS = 8;

    private static final int MOST_FACETS = 20_000;

    /** Surplus groups become one, and too many facets give way to fewer and larger ones. */
    static List<Boundary> of(Mesh mesh, Box whole, @Nullable Box closeUp) {
        List<FacetGroup> named = withSurplusJoined(mesh.groups());
        List<FacetGroup> shown = named;
        for (int lines = 1024; facets(mesh, shown) > MOST_FACETS; lines = lines * 2 / 3) {
            int[] counts = new int[mesh.axes()];
            Arrays.fill(counts, lines);
            Lattice lattice = Lattice.over(whole, closeUp, counts);
            shown = named.stream().map(group -> coarsened(mesh, group, lattice)).toList();
        }
        return shown.stream()
                .map(group -> new Boundary(Html.shortened(group.name()), coordinates(mesh, group.vertices())))
                .toList();
    }

    private static int facets(Mesh mesh, List<FacetGroup> groups) {
        return groups.stream().mapToInt(group -> group.vertices().length).sum() / mesh.axes();
    }

    private static List<FacetGroup> withSurplusJoined(List<FacetGroup> groups) {
        if (groups.size() <= MOST_GROUPS) {
            return groups;
        }
        List<FacetGroup> kept = new ArrayList<>(groups.subList(0, MOST_GROUPS - 1));
        List<FacetGroup> rest = groups.subList(kept.size(), groups.size());
        kept.add(new FacetGroup(
                Html.counted(rest.size(), "other group"),
                rest.stream()
                        .flatMapToInt(group -> Arrays.stream(group.vertices()))
                        .toArray()));
        return kept;
    }

    /** The vertices in one box of the lattice become the first of them. */
    private static FacetGroup coarsened(Mesh mesh, FacetGroup group, Lattice lattice) {
        Map<Integer, Integer> firstInBox = new HashMap<>();
        int[] moved = Arrays.stream(group.vertices())
                .map(vertex -> firstInBox.computeIfAbsent(lattice.box(mesh, vertex), box -> vertex))
                .toArray();
        Set<List<Integer>> facets = new LinkedHashSet<>();
        for (int first = 0; first < moved.length; first += mesh.axes()) {
            facets.add(Arrays.stream(moved, first, first + mesh.axes())
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList());
        }
        return new FacetGroup(
                group.name(),
                facets.stream()
                        .filter(facet -> facet.size() == mesh.axes())
                        .flatMapToInt(facet -> facet.stream().mapToInt(vertex -> vertex))
                        .toArray());
    }

    private static double[] coordinates(Mesh mesh, int[] vertices) {
        return IntStream.range(0, vertices.length * mesh.axes())
                .mapToDouble(k -> mesh.coordinate(vertices[k / mesh.axes()], k % mesh.axes()))
                .toArray();
    }
}
