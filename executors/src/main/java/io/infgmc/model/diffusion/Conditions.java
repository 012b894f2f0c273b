package io.infgmc.model.diffusion;

import io.infgmc.error.BadInputException;
import io.infgmc.model.diffusion.Condition.Kind;
import io.infgmc.model.diffusion.UnknownNumber.Role;
import io.infgmc.space.Box;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The boundary conditions that a builder has been given so far. It refuses those that cannot hold together. */
final class Conditions {
    private static final int MOST_NAMES_LISTED = 30;

    private final Mesh mesh;
    private final List<Condition> given = new ArrayList<>();
    private final List<UnknownNumber> numbers = new ArrayList<>();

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
        requireDistinctFacets(group);
        Role role = switch (kind) {
            case HEAD -> Role.HEAD;
            case FLUX -> Role.FLUX;
            case RIVER -> Role.STAGE;
        };
        List<UnknownNumber> own = new ArrayList<>(unknownIn(values, role, name));
        if (conductance != null) {
            own.addAll(unknownIn(conductance, Role.CONDUCTANCE, name));
        }
        Condition condition = new Condition(
                kind,
                group,
                values.on(mesh, group, role),
                conductance == null ? new double[0][] : conductance.on(mesh, group, Role.CONDUCTANCE));
        for (int first = 0; first < group.vertices().length; first += mesh.axes()) {
            Condition other = onFacets.put(facetAt(group, first), condition);
            if (other != null
                    && !other.group().name().equals(group.name())
                    && (kind == Kind.HEAD || other.kind() == Kind.HEAD)) {
                String place = place(group.vertices()[first]);
                throw new BadInputException("The boundaries " + other.group().name() + " and " + name + " overlap at ("
                        + place + "), and a fixed head allows no second condition. Remove one, or make"
                        + " groups that do not overlap.");
            }
        }
        given.add(condition);
        numbers.addAll(own);
    }

    /** The number, if any, that these values of the next condition leave unknown. */
    private List<UnknownNumber> unknownIn(BoundaryValues values, Role role, String name) {
        return values.prior().stream()
                .map(prior -> UnknownNumber.onBoundary(role, given.size(), name, prior))
                .toList();
    }

    private void requireDistinctFacets(FacetGroup group) {
        Set<List<Integer>> seen = new HashSet<>();
        for (int first = 0; first < group.vertices().length; first += mesh.axes()) {
            if (!seen.add(facetAt(group, first))) {
                throw new BadInputException("The boundary " + group.name() + " lists its facet at ("
                        + place(group.vertices()[first]) + ") twice, which would count it double. List each once.");
            }
        }
    }

    private List<Integer> facetAt(FacetGroup group, int first) {
        return Arrays.stream(group.vertices(), first, first + mesh.axes())
                .sorted()
                .boxed()
                .toList();
    }

    private String place(int vertex) {
        return Box.text(IntStream.range(0, mesh.axes())
                .mapToDouble(axis -> mesh.coordinate(vertex, axis))
                .toArray());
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
        if (numbers.stream().anyMatch(number -> number.role() == Role.CONDUCTANCE)) {
            return true;
        }
        return given.stream()
                .anyMatch(condition -> condition.kind() == Kind.HEAD
                        || Arrays.stream(condition.conductances())
                                .flatMapToDouble(facet -> Arrays.stream(facet, 0, mesh.axes()))
                                .anyMatch(conductance -> conductance > 0));
    }

    List<UnknownNumber> numbers() {
        return List.copyOf(numbers);
    }

    Condition[] toArray() {
        return given.toArray(Condition[]::new);
    }
}
