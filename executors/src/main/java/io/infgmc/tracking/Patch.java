package io.infgmc.tracking;

import io.infgmc.fem.Element;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Facets;
import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The part of a border that is one facet of the refined mesh.
 *
 * @param index the border's among the site's
 * @param side one of that facet's, as {@link Facets} numbers them
 */
record Patch(Border border, int index, int side, double measure, double knownLevel, double knownConductance) {
    private record Place(int border, int facet) {}

    static List<Patch> of(FlowSite site, Bisection bisection, Mesh refined, Facets facets) {
        int axes = refined.axes();
        Map<List<Integer>, List<Place>> places = new HashMap<>();
        BitSet mayBeOnBorder = new BitSet();
        mayBeOnBorder.set(site.mesh().vertexCount(), refined.vertexCount());
        for (int border = 0; border < site.borders().size(); border++) {
            int[] vertices = site.borders().get(border).group().vertices();
            Arrays.stream(vertices).forEach(mayBeOnBorder::set);
            for (int first = 0; first < vertices.length; first += axes) {
                List<Integer> key = Arrays.stream(vertices, first, first + axes)
                        .sorted()
                        .boxed()
                        .toList();
                places.computeIfAbsent(key, absent -> new ArrayList<>()).add(new Place(border, first / axes));
            }
        }
        Element element = new Element(axes - 1, 2);
        List<Patch> patches = new ArrayList<>();
        int[] opposites = facets.opposites();
        for (int side = 0; side < opposites.length; side++) {
            int[] vertices = facets.verticesOfSide(side);
            if (opposites[side] > side || !Arrays.stream(vertices).allMatch(mayBeOnBorder::get)) {
                continue;
            }
            SortedMap<Integer, Double> centre = bisection.inOriginal(vertices);
            for (Place place : places.getOrDefault(List.copyOf(centre.keySet()), List.of())) {
                Border border = site.borders().get(place.border());
                double[] point = Arrays.stream(
                                border.group().vertices(), place.facet() * axes, (place.facet() + 1) * axes)
                        .mapToDouble(vertex -> centre.getOrDefault(vertex, 0.0))
                        .toArray();
                int[] nodes = IntStream.range(place.facet() * element.size(), (place.facet() + 1) * element.size())
                        .toArray();
                patches.add(new Patch(
                        border,
                        place.border(),
                        side,
                        Simplex.ofFacet(refined, new FacetGroup("", vertices), 0)
                                .measure(),
                        border.level().mean(nodes, element.basis(point)),
                        border.conductance().mean(nodes, point)));
            }
        }
        return patches;
    }

    Border.Kind kind() {
        return border.kind();
    }

    double level(double[] numbers) {
        return knownLevel + border.level().unknownPart(numbers);
    }

    /** What a river brings through all of the patch, for each unit by which its stage is above the head. */
    double leakage(double[] numbers) {
        return measure * (knownConductance + border.conductance().unknownPart(numbers));
    }
}
