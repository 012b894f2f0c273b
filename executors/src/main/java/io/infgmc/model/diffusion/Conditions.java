package io.infgmc.model.diffusion;

import io.infgmc.error.BadInputException;
import io.infgmc.model.diffusion.Condition.Kind;
import io.infgmc.space.Box;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The boundary conditions that a builder has been given so far. It refuses those that cannot hold together. */
final class Conditions {
    private static final int MOST_NAMES_LISTED = 30;

    private final Mesh mesh;
    private final List<Condition> given = new ArrayList<>();

    /** By each facet's sorted vertices. */
    private final Map<List<Integer>, Condition> onFacets = new HashMap<>();

    Conditions(Mesh mesh) {
        this.mesh = mesh;
    }

    void add(Kind kind, String name, BoundaryValues values, @Nullable BoundaryValues conductance) {
        FacetGroup group = group(name);
        if (has(group.name())) {
            throw new BadInputException("The boundary " + name + " has a condition already. Give it only one.");
        }
        if (conductance != null && conductance.least() < 0) {
            throw new BadInputException("The conductance is " + conductance.least() + ". Give none below zero.");
        }
        Condition condition = new Condition(
                kind,
                group,
                values.on(mesh, group),
                conductance == null ? new double[0][] : conductance.on(mesh, group));
        for (int first = 0; first < group.vertices().length; first += mesh.axes()) {
            int[] facet = Arrays.copyOfRange(group.vertices(), first, first + mesh.axes());
            Condition other = onFacets.put(Arrays.stream(facet).sorted().boxed().toList(), condition);
            if (other != null
                    && !other.group().name().equals(group.name())
                    && (kind == Kind.HEAD || other.kind() == Kind.HEAD)) {
                double[] position = IntStream.range(0, mesh.axes())
                        .mapToDouble(axis -> mesh.coordinate(facet[0], axis))
                        .toArray();
                throw new BadInputException("The boundaries " + other.group().name() + " and " + name + " overlap at ("
                        + Box.text(position) + "), and a fixed head allows no second condition. Remove one, or make"
                        + " groups that do not overlap.");
            }
        }
        given.add(condition);
    }

    private FacetGroup group(String name) {
        return mesh.group(name).orElseThrow(() -> {
            String cure = mesh.groups().isEmpty()
                    ? "It has none at all: in Gmsh, define a Physical " + (mesh.axes() == 2 ? "Curve" : "Surface") + "."
                    : "Give one of "
                            + mesh.groups().stream()
                                    .limit(MOST_NAMES_LISTED)
                                    .map(FacetGroup::name)
                                    .collect(Collectors.joining(", "))
                            + (mesh.groups().size() > MOST_NAMES_LISTED ? " and others." : ".");
            return new BadInputException("The mesh has no boundary named \"" + name + "\". " + cure);
        });
    }

    private boolean has(String name) {
        return given.stream().anyMatch(condition -> condition.group().name().equals(name));
    }

    void requireCrossable(String name) {
        if (!has(group(name).name())) {
            throw new BadInputException("The boundary " + name + " has no head, flux or stage, so no flow enters there."
                    + " Give it a condition, or remove this measurement.");
        }
    }

    /** Without a fixed head or a leaking river, a steady state is known only up to a constant, if there is one at all. */
    boolean fixLevel() {
        return given.stream()
                .anyMatch(condition -> condition.kind() == Kind.HEAD
                        || Arrays.stream(condition.conductances())
                                .flatMapToDouble(facet -> Arrays.stream(facet, 0, mesh.axes()))
                                .anyMatch(conductance -> conductance > 0));
    }

    Condition[] toArray() {
        return given.toArray(Condition[]::new);
    }
}
