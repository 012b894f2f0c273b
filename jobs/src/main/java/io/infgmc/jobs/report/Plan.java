package io.infgmc.jobs.report;

import io.infgmc.space.Grid;
import java.util.List;
import java.util.Optional;

/**
 * The wells and boundary conditions of a built-in flow model, in a run or in a scenario.
 *
 * @param sides those of the elliptic model, which has no mesh to hold them
 * @param conditions in words, for each of the sides or of the site's boundaries; empty where there is none
 */
record Plan(List<Boundary> sides, List<String> conditions, int wellCount, List<Pump> wells) {
    private static final int MOST_WELLS = 1000;

    static Optional<Plan> of(ModelSettings settings, Domain domain) {
        if (!settings.isOfFlow()) {
            return Optional.empty();
        }
        Grid grid = domain.grid();
        Site site = domain.site();
        List<Boundary> sides = grid == null ? List.of() : sidesOf(grid);
        List<String> conditions = site == null
                ? sides.stream().map(side -> settings.onSide(side.name())).toList()
                : site.boundaries().stream()
                        .map(group -> settings.onGroup(group.name()))
                        .toList();
        List<Pump> wells = settings.wells(domain.coordinates().length);
        return Optional.of(new Plan(
                sides,
                conditions.stream().map(Html::shortened).toList(),
                wells.size(),
                Spacing.evenly(wells, MOST_WELLS).stream().map(Pump::shortened).toList()));
    }

    private static List<Boundary> sidesOf(Grid grid) {
        double west = grid.x()[0];
        double east = grid.x()[grid.x().length - 1];
        double south = grid.y()[0];
        double north = grid.y()[grid.y().length - 1];
        return List.of(
                new Boundary("west", new double[] {west, south, west, north}),
                new Boundary("east", new double[] {east, south, east, north}),
                new Boundary("south", new double[] {west, south, east, south}),
                new Boundary("north", new double[] {west, north, east, north}));
    }
}
