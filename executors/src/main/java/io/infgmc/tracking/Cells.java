package io.infgmc.tracking;

import io.infgmc.fem.Bell;
import io.infgmc.fem.Stencil;
import io.infgmc.space.Facets;
import io.infgmc.space.Location;
import io.infgmc.space.Locator;
import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A site on its refined mesh. It is never changed, so threads share it.
 *
 * <p>Side {@code cell * corners + k} is the cell's facet opposite its corner k. Corners ascend, so the two cells of a facet
 * list its vertices in the same order.
 */
final class Cells {
    final FlowSite site;
    final Mesh mesh;
    final int corners;
    final int count;

    /** For each side, the same facet's in the next cell; -1 if there is none. */
    final int[] opposites;

    final double[] volumes;

    /** The known part, for each unit of each cell's volume. */
    final double[] recharge;

    final List<Patch> patches;

    /** For each pump, the share of its rate that is in each cell. */
    final List<Stencil> pumpShares;

    private final int[] parents;
    private final Map<Integer, List<Patch>> patchesBySide;
    private final Locator inOriginal;
    private final Locator inRefined;

    Cells(FlowSite site) {
        this.site = site;
        Bisection bisection = Refinement.of(site);
        mesh = bisection.mesh();
        parents = bisection.parents();
        corners = mesh.corners();
        count = mesh.cellCount();
        Facets facets = Facets.of(mesh);
        opposites = facets.opposites();
        volumes = IntStream.range(0, count)
                .mapToDouble(cell -> Simplex.ofCell(mesh, cell).measure())
                .toArray();
        double[] known = site.recharge().known();
        recharge = new double[count];
        if (known.length == 1) {
            Arrays.fill(recharge, known[0]);
        } else {
            average(known, new double[mesh.vertexCount()], recharge);
        }
        patches = Patch.of(site, bisection, mesh, facets);
        patchesBySide = patches.stream().collect(Collectors.groupingBy(Patch::side));
        inOriginal = new Locator(site.mesh());
        inRefined = new Locator(mesh);
        pumpShares = site.pumps().stream().map(this::shares).toList();
    }

    /** Sets each cell's mean of a function that is linear on the original mesh. The work array is for the refined vertices. */
    void average(double[] atOriginalVertices, double[] work, double[] means) {
        int original = site.mesh().vertexCount();
        System.arraycopy(atOriginalVertices, 0, work, 0, original);
        for (int added = 0; added < parents.length / 2; added++) {
            work[original + added] = (work[parents[2 * added]] + work[parents[2 * added + 1]]) / 2;
        }
        for (int cell = 0; cell < count; cell++) {
            double sum = 0;
            for (int corner = 0; corner < corners; corner++) {
                sum += work[mesh.vertex(cell, corner)];
            }
            means[cell] = sum / corners;
        }
    }

    /** A position may miss the original mesh by more than the smaller cells would forgive, so it is first put onto that. */
    Location locate(double[] position) {
        Location coarse = inOriginal.find(position).orElseThrow();
        return inRefined
                .find(Simplex.ofCell(site.mesh(), coarse.cell()).position(coarse.barycentric()))
                .orElseThrow();
    }

    private Stencil shares(Pump pump) {
        if (pump.spread() == 0) {
            return new Stencil(new int[] {locate(pump.position()).cell()}, new double[] {1});
        }
        double[] masses = Bell.masses(mesh, pump.position(), pump.spread());
        double whole = pump.isClipped()
                ? StrictMath.pow(2 * Math.PI * pump.spread() * pump.spread(), mesh.axes() / 2.0)
                : Arrays.stream(masses).sum();
        return Stencil.of(Arrays.stream(masses).map(mass -> mass / whole).toArray());
    }

    /** Those on a side's facet. */
    List<Patch> patchesAt(int side) {
        return patchesBySide.getOrDefault(Math.max(side, opposites[side]), List.of());
    }
}
