package io.infgmc.model.elliptic;

import io.infgmc.space.FacetGroup;
import io.infgmc.space.Points;
import io.infgmc.tracking.Amount;
import io.infgmc.tracking.Border;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.Pump;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rectangle as travel times see it: every triangle is cut in four, so that each node of the field is a vertex. */
final class Tracking {
    private Tracking() {}

    static FlowSite site(
            Mesh mesh, List<Condition> conditions, double recharge, List<Pump> pumps, List<UnknownNumber> numbers) {
        FlowSite.requireWithinLimit(2, 8L * mesh.cellsX() * mesh.cellsY());
        Points nodes = Points.of(mesh.grid());
        int columns = mesh.columns();
        int[] triangles = IntStream.range(0, mesh.nodeCount() - columns)
                .filter(node -> node % columns < columns - 1)
                .flatMap(node ->
                        IntStream.of(node, node + 1, node + columns + 1, node, node + columns + 1, node + columns))
                .toArray();
        return new FlowSite(
                io.infgmc.space.Mesh.of(
                        new double[][] {nodes.coordinates(0), nodes.coordinates(1)}, triangles, List.of()),
                conditions.stream()
                        .map(condition -> border(mesh, condition, numbers))
                        .toList(),
                amount(null, recharge, numbers),
                pumps,
                numbers.stream().map(UnknownNumber::unknown).toList());
    }

    private static Border border(Mesh mesh, Condition condition, List<UnknownNumber> numbers) {
        int[] along = mesh.along(condition.side()).nodes();
        int[] edges = IntStream.range(1, along.length)
                .flatMap(k -> IntStream.of(along[k - 1], along[k]))
                .toArray();
        return new Border(
                new FacetGroup(condition.side().name().toLowerCase(Locale.ROOT), edges),
                condition.fixesHead() ? Border.Kind.HEAD : Border.Kind.FLUX,
                amount(condition, condition.value(), numbers),
                Amount.ZERO);
    }

    private static Amount amount(@Nullable Condition condition, double known, List<UnknownNumber> numbers) {
        return IntStream.range(0, numbers.size())
                .filter(number -> Objects.equals(numbers.get(number).condition(), condition))
                .mapToObj(Amount::unknown)
                .findFirst()
                .orElse(Amount.of(known));
    }
}
