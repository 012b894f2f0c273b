package io.infgmc.model.diffusion;

import io.infgmc.fem.Bell;
import io.infgmc.fem.Nodes;
import io.infgmc.fem.Stencil;
import io.infgmc.model.diffusion.Aquifer.PlacedWell;
import io.infgmc.space.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A load whose response is solved for once. The equation is linear in the head, so every output is a sum of such responses.
 *
 * @param uses when it is on: each well stands for the whole load times its rate
 */
record Source(Stencil load, List<Well> uses) {
    /**
     * The fewest sources that make up the wells: one for each place, as when one well pumps at many rates, or one for each
     * schedule, as when many wells pump together.
     */
    static List<Source> of(List<PlacedWell> wells, Nodes nodes) {
        Collection<List<PlacedWell>> byPlace =
                grouped(wells, well -> List.of(Arrays.toString(well.position()), well.spread()));
        Collection<List<PlacedWell>> bySchedule = grouped(wells, Well::schedule);
        List<Source> sources = new ArrayList<>();
        if (byPlace.size() < bySchedule.size()) {
            for (List<PlacedWell> same : byPlace) {
                sources.add(new Source(
                        unitLoad(same.get(0), nodes),
                        same.stream().map(PlacedWell::well).toList()));
            }
            return sources;
        }
        for (List<PlacedWell> same : bySchedule) {
            Well first = same.get(0).well();
            Well whole = Well.at(first.position(), 1).in(first.experiment()).between(first.start(), first.stop());
            sources.add(new Source(Stencil.of(load(same, nodes)), List.of(whole)));
        }
        return sources;
    }

    private static Collection<List<PlacedWell>> grouped(List<PlacedWell> wells, Function<Well, Object> key) {
        return wells.stream()
                .collect(Collectors.groupingBy(
                        placed -> key.apply(placed.well()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The inflow at each node while all these wells run. */
    static double[] load(List<PlacedWell> wells, Nodes nodes) {
        double[] load = new double[nodes.count()];
        wells.forEach(placed -> unitLoad(placed, nodes).addTo(placed.well().rate(), load));
        return load;
    }

    private static Stencil unitLoad(PlacedWell placed, Nodes nodes) {
        if (placed.well().spread() == 0) {
            return nodes.at(placed.location());
        }
        double[] centre = Simplex.ofCell(nodes.mesh(), placed.location().cell())
                .position(placed.location().barycentric());
        return Bell.load(nodes, centre, placed.well().spread());
    }
}
