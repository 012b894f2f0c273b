package io.infgmc.tracking;

import io.infgmc.space.Facets;
import io.infgmc.space.Locator;
import io.infgmc.space.Mesh;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a site's mesh is too coarse for paths, though it may do for heads. */
final class Refinement {
    /**
     * Cells shrink towards a well, so that one which takes less than flows through its cell still has a capture zone of the
     * right width.
     *
     * @param finest the size at which they stop
     * @param slope their size for each unit of distance
     */
    private record Focus(double[] position, double finest, double slope) {
        static Focus of(Pump pump, double cellSize) {
            // Each halving adds some 70 triangles, but even with these steeper slopes some 700 tetrahedra.
            boolean isPlane = pump.position().length == 2;
            return new Focus(
                    pump.position(), Math.max(pump.spread(), cellSize / (isPlane ? 100 : 25)), isPlane ? 0.5 : 1);
        }

        boolean findsCoarse(Bisection mesh, int cell) {
            return mesh.size(cell) > Math.max(finest, slope * mesh.distanceFromCentre(cell, position));
        }
    }

    private Refinement() {}

    static Bisection of(FlowSite site) {
        Bisection mesh = new Bisection(site.mesh());
        Map<Integer, List<Focus>> foci = fociByCell(site, mesh);
        openPockets(site.mesh(), mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (Focus focus : foci.getOrDefault(mesh.ancestor(cell), List.of())) {
                while (focus.findsCoarse(mesh, cell)) {
                    mesh.refine(cell);
                }
            }
        }
        return mesh;
    }

    private static Map<Integer, List<Focus>> fociByCell(FlowSite site, Bisection unrefined) {
        Locator locator = new Locator(site.mesh());
        Map<Integer, List<Focus>> foci = new HashMap<>();
        for (Pump pump : site.pumps()) {
            int home = locator.find(pump.position()).orElseThrow().cell();
            Focus focus = Focus.of(pump, unrefined.size(home));
            BitSet seen = new BitSet();
            Deque<Integer> waiting = new ArrayDeque<>(List.of(home));
            while (!waiting.isEmpty()) {
                int cell = waiting.pop();
                if (!seen.get(cell) && focus.findsCoarse(unrefined, cell)) {
                    foci.computeIfAbsent(cell, absent -> new ArrayList<>()).add(focus);
                    unrefined.touching(cell).forEach(waiting::push);
                }
                seen.set(cell);
            }
        }
        return foci;
    }

    /**
     * A facet has one flux, so water could not both enter and leave what lies behind a single facet. Those are the edges
     * that join two boundaries or cut off a corner, and in space the one inner facet of a tetrahedron in a corner.
     */
    private static void openPockets(Mesh original, Bisection mesh) {
        Facets facets = Facets.of(original);
        int[] opposites = facets.opposites();
        BitSet outer = new BitSet();
        Arrays.stream(facets.outer()).forEach(outer::set);
        for (int side = 0; side < opposites.length; side++) {
            int[] vertices = facets.verticesOfSide(side);
            if (opposites[side] < 0 || !Arrays.stream(vertices).allMatch(outer::get)) {
                continue;
            }
            int first = side - side % original.corners();
            long inner = IntStream.range(first, first + original.corners())
                    .filter(own -> opposites[own] >= 0)
                    .count();
            if (original.axes() == 2 || inner == 1) {
                mesh.halve(mesh.longestEdge(vertices));
            }
        }
    }
}
