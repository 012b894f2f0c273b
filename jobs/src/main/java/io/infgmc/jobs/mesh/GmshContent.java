package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Collects what either version of a Gmsh file holds, and makes a mesh of it. */
final class GmshContent {
    static final int MOST_NODES = 2_000_000;
    static final int MOST_ELEMENTS = 16_000_000;
    /** The share of its width by which the z of a plane mesh may vary. */
    private static final double LEVEL = 1e-8;

    private final String file;
    private final GmshInput input;
    /** The elements and the names of groups, by dimension. */
    private final List<Elements> elements = List.of(new Elements(1), new Elements(2), new Elements(3), new Elements(4));

    private final Map<Integer, Map<Integer, String>> names = new TreeMap<>();
    private final double[][] coordinates = new double[3][0];
    private final int[] corners = new int[4];
    private long[] tags = new long[0];
    private int nodes;
    private int elementCount;
    private @Nullable NodeTags index;
    /** The kind of the highest dimension that cannot be used, which says more than the kind of its facets would. */
    private @Nullable ElementType refused;

    GmshContent(String file, GmshInput input) {
        this.file = file;
        this.input = input;
    }

    void name(int dimension, int group, String name) {
        if (!name.isBlank()) {
            names.computeIfAbsent(dimension, unused -> new TreeMap<>()).put(group, name);
        }
    }

    int expectNodes(long declared) {
        requireWithin(declared, MOST_NODES - nodes, MOST_NODES + " nodes");
        int count = input.count(declared);
        if (nodes + count > tags.length) {
            tags = Arrays.copyOf(tags, Math.max(nodes + count, 2 * nodes));
            Arrays.setAll(coordinates, axis -> Arrays.copyOf(coordinates[axis], tags.length));
        }
        index = null;
        return count;
    }

    int expectElements(long declared) {
        requireWithin(declared, MOST_ELEMENTS - elementCount, MOST_ELEMENTS + " elements");
        int count = input.count(declared);
        elementCount += count;
        return count;
    }

    private void requireWithin(long declared, int room, String limit) {
        if (declared > room) {
            throw input.error("the mesh has more than " + limit + ", the limit. Use a coarser one.");
        }
    }

    void readNode(long tag) {
        for (double[] axis : coordinates) {
            axis[nodes] = input.real();
            if (!Double.isFinite(axis[nodes])) {
                throw input.damaged("node " + tag + " has a coordinate that is not finite");
            }
        }
        tags[nodes++] = tag;
    }

    ElementType type(int number) {
        ElementType type = ElementType.numbered(number)
                .orElseThrow(() -> input.error("the mesh has elements of Gmsh's type " + number
                        + ", which is of a high order or unknown. " + ElementType.CURE));
        if (!type.isLinearSimplex() && (refused == null || type.dimension() > refused.dimension())) {
            refused = type;
        }
        return type;
    }

    void readElement(ElementType type, LongSupplier nextTag, int... groups) {
        for (int corner = 0; corner < type.nodes(); corner++) {
            long tag = nextTag.getAsLong();
            if (type.isLinearSimplex()) {
                corners[corner] = node(tag);
            }
        }
        if (type.isLinearSimplex()) {
            Elements list = elements.get(type.dimension());
            // Tetrahedra are never facets, so their groups do not matter.
            int listings = type.dimension() == 3 ? 1 : Math.max(1, groups.length);
            expectElements(listings - 1);
            for (int i = 0; i < listings; i++) {
                list.add(corners, groups.length == 0 ? 0 : groups[i]);
            }
        }
    }

    private int node(long tag) {
        if (index == null) {
            index = new NodeTags(Arrays.copyOf(tags, nodes), repeated -> {
                throw input.damaged("two nodes have the number " + repeated);
            });
        }
        int node = index.node(tag);
        if (node < 0) {
            throw input.damaged("an element has node " + tag + ", which is not among the nodes before it");
        }
        return node;
    }

    Mesh mesh(Consumer<String> warnings) {
        if (refused != null) {
            throw new BadInputException(file + " has " + refused.plural() + ". " + ElementType.CURE);
        }
        int axes = elements.get(3).isEmpty() ? 2 : 3;
        if (elements.get(axes).isEmpty()) {
            throw new BadInputException(file + " has no triangles or tetrahedra. Mesh it in 2-D or 3-D, and put its"
                    + " surfaces or volumes in a physical group: once there are groups, Gmsh saves nothing else.");
        }
        int[] cells = elements.get(axes).cells();
        if (axes == 2) {
            requireLevel(cells);
        }
        double[][] positions = new double[axes][];
        Arrays.setAll(positions, axis -> Arrays.copyOf(coordinates[axis], nodes));
        return Mesh.of(positions, cells, groups(axes - 1, warnings));
    }

    private void requireLevel(int[] cells) {
        DoubleSummaryStatistics z = range(cells, 2);
        double width = 0;
        for (int axis = 0; axis < 2; axis++) {
            DoubleSummaryStatistics range = range(cells, axis);
            width = Math.max(width, range.getMax() - range.getMin());
        }
        if (z.getMax() - z.getMin() > LEVEL * width) {
            throw new BadInputException(file + " has triangles whose z runs from " + z.getMin() + " to " + z.getMax()
                    + ", and no tetrahedra: a curved or tilted surface. For 2-D, draw it in x and y with one z. For"
                    + " 3-D, mesh the volume and put it in a physical group.");
        }
    }

    private DoubleSummaryStatistics range(int[] cells, int axis) {
        return Arrays.stream(cells).mapToDouble(node -> coordinates[axis][node]).summaryStatistics();
    }

    /** Groups that share a name are one. */
    private List<FacetGroup> groups(int dimension, Consumer<String> warnings) {
        Map<Integer, String> named = names.getOrDefault(dimension, Map.of());
        Elements facets = elements.get(dimension);
        Map<String, Set<Integer>> numbers = new LinkedHashMap<>();
        for (int group : facets.groups()) {
            numbers.computeIfAbsent(named.getOrDefault(group, String.valueOf(group)), unused -> new HashSet<>())
                    .add(group);
        }
        List<String> empty = named.values().stream()
                .filter(name -> !numbers.containsKey(name))
                .map(Wording::quote)
                .toList();
        if (!empty.isEmpty()) {
            warnings.accept(file + ": no element is in " + String.join(", ", empty) + ", so no such group exists."
                    + " Version 2.2 loses its groups when Gmsh saves all elements (Mesh.SaveAll).");
        }
        List<FacetGroup> groups = new ArrayList<>();
        numbers.forEach((name, members) -> groups.add(new FacetGroup(name, facets.facets(members::contains))));
        return groups;
    }
}
