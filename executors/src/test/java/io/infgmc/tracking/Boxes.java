package io.infgmc.tracking;

import io.infgmc.fem.Element;
import io.infgmc.model.Solver;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import io.infgmc.testing.BoxMeshes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Flows in the unit square and cube, with a porosity of 1. */
final class Boxes {
    record End(double time, String destination) {}

    private Boxes() {}

    static Border head(Mesh mesh, String side, ToDoubleFunction<double[]> head) {
        FacetGroup group = mesh.group(side).orElseThrow();
        Element element = new Element(mesh.axes() - 1, 2);
        double[] heads = new double[group.vertices().length / mesh.axes() * element.size()];
        Arrays.setAll(
                heads,
                k -> head.applyAsDouble(
                        Simplex.ofFacet(mesh, group, k / element.size()).position(element.point(k % element.size()))));
        return new Border(group, Border.Kind.HEAD, Amount.of(heads), Amount.ZERO);
    }

    static List<Border> headsAllRound(Mesh mesh, ToDoubleFunction<double[]> head) {
        return BoxMeshes.SIDES.stream()
                .limit(2L * mesh.axes())
                .map(side -> head(mesh, side, head))
                .toList();
    }

    static List<Border> westToEast(Mesh mesh) {
        return List.of(head(mesh, "west", at -> 1), head(mesh, "east", at -> 0));
    }

    static Border flux(Mesh mesh, String side, double inflow) {
        return new Border(mesh.group(side).orElseThrow(), Border.Kind.FLUX, Amount.of(inflow), Amount.ZERO);
    }

    static Border river(Mesh mesh, String side, double stage, double conductance) {
        return new Border(mesh.group(side).orElseThrow(), Border.Kind.RIVER, Amount.of(stage), Amount.of(conductance));
    }

    static TravelModel model(
            Mesh mesh, List<Border> borders, double recharge, List<Pump> pumps, List<double[]> starts) {
        BitSet all = new BitSet();
        all.set(0, pumps.size());
        return new TravelModel(
                new FlowSite(mesh, borders, Amount.of(recharge), pumps, List.of()),
                1,
                starts.stream()
                        .map(start -> new TravelModel.Start(Arrays.copyOf(start, mesh.axes()), all))
                        .toList());
    }

    static List<End> ends(TravelModel model, ToDoubleFunction<double[]> field) {
        Mesh mesh = model.nodes().orElseThrow().mesh().orElseThrow();
        double[] input = IntStream.range(0, mesh.vertexCount())
                .mapToDouble(vertex -> field.applyAsDouble(BoxMeshes.position(mesh, vertex)))
                .toArray();
        try (Solver solver = model.open()) {
            double[] outputs = solver.evaluate(input).predicted();
            int count = outputs.length / 2;
            List<String> names = model.destinations();
            return IntStream.range(0, count)
                    .mapToObj(k -> new End(outputs[k], names.get((int) outputs[count + k])))
                    .toList();
        }
    }
}
