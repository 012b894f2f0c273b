package io.infgmc.tracking;

import io.infgmc.fem.Links;
import io.infgmc.fem.Ordering;
import io.infgmc.linalg.frontal.FrontalPlan;
import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The equations for one head on each facet, in which every two sides of a cell are joined by a link. It is never changed, so
 * threads share it.
 *
 * <p>They are those of the lowest-order Raviart-Thomas mixed method in its hybrid form, whose matrix is that of the
 * Crouzeix-Raviart element.
 */
final class Network {
    /** Each side's facet: first those with a free head, in the solver's order, and then the fixed ones. */
    final int[] facets;

    final int facetCount;
    final int free;
    final FrontalPlan plan;

    /** The two sides of each link. The links of one cell follow one another. */
    final int[] from;

    final int[] to;

    /** Each link's conductance where the transmissivity is 1. */
    final double[] weights;

    /** The places among the solver's entries; the spare last one for what is fixed. */
    final int[] linkEntries;

    final int[] diagonalEntries;

    Network(Cells cells) {
        int sides = cells.opposites.length;
        boolean[] fixed = new boolean[sides];
        cells.patches.forEach(patch -> fixed[patch.side()] |= patch.kind() == Border.Kind.HEAD);
        // Heads in a closed site are known only up to a constant, which no flux depends on.
        fixed[sides - 1] |= cells.site.isClosed();
        int[] owners = IntStream.range(0, sides)
                .filter(side -> side > cells.opposites[side])
                .toArray();
        facetCount = owners.length;
        int[] unordered = new int[sides];
        int next = 0;
        int last = facetCount;
        for (int side : owners) {
            unordered[side] = fixed[side] ? --last : next++;
            if (cells.opposites[side] >= 0) {
                unordered[cells.opposites[side]] = unordered[side];
            }
        }
        free = next;
        plan = Ordering.plan(
                Links.of(unordered, cells.corners, facetCount), centres(cells.mesh, owners, unordered, free));
        facets = Arrays.stream(unordered)
                .map(facet -> facet < free ? plan.position(facet) : facet)
                .toArray();
        diagonalEntries = new int[facetCount];
        Arrays.fill(diagonalEntries, plan.entries());
        for (int facet = 0; facet < free; facet++) {
            diagonalEntries[plan.position(facet)] = plan.entry(facet, facet);
        }
        from = new int[sides * (cells.corners - 1) / 2];
        to = new int[from.length];
        weights = new double[from.length];
        link(cells, from, to, weights);
        linkEntries = new int[from.length];
        Arrays.setAll(
                linkEntries,
                link -> Math.max(unordered[from[link]], unordered[to[link]]) < free
                        ? plan.entry(unordered[from[link]], unordered[to[link]])
                        : plan.entries());
    }

    private static double[][] centres(Mesh mesh, int[] owners, int[] facets, int free) {
        double[][] centres = new double[mesh.axes()][free];
        for (int side : owners) {
            for (int corner = 0; facets[side] < free && corner < mesh.corners(); corner++) {
                for (int axis = 0; corner != side % mesh.corners() && axis < mesh.axes(); axis++) {
                    centres[axis][facets[side]] +=
                            mesh.coordinate(mesh.vertex(side / mesh.corners(), corner), axis) / mesh.axes();
                }
            }
        }
        return centres;
    }

    private static void link(Cells cells, int[] from, int[] to, double[] weights) {
        int axes = cells.mesh.axes();
        for (int cell = 0, link = 0; cell < cells.count; cell++) {
            double[][] gradients = Simplex.ofCell(cells.mesh, cell).gradients();
            for (int j = 1; j < cells.corners; j++) {
                for (int i = 0; i < j; i++, link++) {
                    from[link] = cell * cells.corners + i;
                    to[link] = cell * cells.corners + j;
                    for (int axis = 0; axis < axes; axis++) {
                        weights[link] -= axes * axes * cells.volumes[cell] * gradients[i][axis] * gradients[j][axis];
                    }
                }
            }
        }
    }
}
