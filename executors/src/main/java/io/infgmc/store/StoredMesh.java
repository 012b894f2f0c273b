package io.infgmc.store;

import io.infgmc.error.BadInputException;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Marker;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.store.ZarrWriter.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A mesh's cells, groups and wells in {@code draws.zarr}. Its vertices are there already, as the field's nodes. */
final class StoredMesh {
    private static final String CELLS = InferenceData.CONSTANTS + "/mesh_cells";
    private static final String FACETS = InferenceData.CONSTANTS + "/mesh_facets";
    private static final String FACET_GROUP = InferenceData.CONSTANTS + "/mesh_facet_group";
    private static final String GROUP_NAME = InferenceData.CONSTANTS + "/mesh_group_name";
    private static final String WELL = InferenceData.CONSTANTS + "/well_";

    private StoredMesh() {}

    static void write(ZarrWriter zarr, Mesh mesh) {
        zarr.constantIntegers(CELLS, Shape.matrix("cell", mesh.cellCount(), "corner", mesh.corners()), mesh::cells);
        if (!mesh.groups().isEmpty()) {
            writeGroups(zarr, mesh.groups(), mesh.axes());
        }
        if (!mesh.wells().isEmpty()) {
            writeWells(zarr, mesh.wells(), mesh.axes());
        }
    }

    private static void writeGroups(ZarrWriter zarr, List<FacetGroup> groups, int corners) {
        int facets = groups.stream()
                .mapToInt(group -> group.vertices().length / corners)
                .sum();
        zarr.strings(GROUP_NAME, "group", groups.stream().map(FacetGroup::name).toList());
        zarr.constantIntegers(
                FACETS,
                Shape.matrix("facet", facets, "facet_corner", corners),
                () -> groups.stream()
                        .flatMapToInt(group -> Arrays.stream(group.vertices()))
                        .toArray());
        zarr.constantIntegers(
                FACET_GROUP,
                Shape.vector("facet", facets),
                () -> IntStream.range(0, groups.size())
                        .flatMap(k ->
                                IntStream.generate(() -> k).limit(groups.get(k).vertices().length / corners))
                        .toArray());
    }

    private static void writeWells(ZarrWriter zarr, List<Marker> wells, int axes) {
        zarr.strings(WELL + "name", "well", wells.stream().map(Marker::name).toList());
        IntStream.range(0, axes)
                .forEach(axis -> zarr.vector(
                        WELL + InferenceData.AXES.get(axis),
                        "well",
                        wells.stream()
                                .mapToDouble(well -> well.position()[axis])
                                .toArray()));
    }

    static boolean isIn(ZarrReader zarr) {
        return zarr.has(CELLS);
    }

    static Mesh read(ZarrReader zarr, Points vertices) throws IOException {
        double[][] coordinates = new double[vertices.axes()][];
        Arrays.setAll(coordinates, vertices::coordinates);
        try {
            return Mesh.of(coordinates, zarr.integers(CELLS), readGroups(zarr, vertices.axes()))
                    .withWells(readWells(zarr, vertices.axes()));
        } catch (BadInputException e) {
            throw damaged();
        }
    }

    private static List<FacetGroup> readGroups(ZarrReader zarr, int corners) throws IOException {
        if (!zarr.has(GROUP_NAME)) {
            return List.of();
        }
        int[] facets = zarr.integers(FACETS);
        int[] owners = zarr.integers(FACET_GROUP);
        List<FacetGroup> groups = new ArrayList<>();
        int end = 0;
        for (String name : zarr.strings(GROUP_NAME)) {
            int first = end;
            while (end < owners.length && owners[end] == groups.size()) {
                end++;
            }
            groups.add(new FacetGroup(name, Arrays.copyOfRange(facets, corners * first, corners * end)));
        }
        if (corners * end != facets.length) {
            throw damaged();
        }
        return groups;
    }

    private static List<Marker> readWells(ZarrReader zarr, int axes) throws IOException {
        if (!zarr.has(WELL + "name")) {
            return List.of();
        }
        List<String> names = zarr.strings(WELL + "name");
        List<double[]> coordinates = new ArrayList<>();
        for (String axis : InferenceData.AXES.subList(0, axes)) {
            coordinates.add(zarr.numbers(WELL + axis, names.size()));
        }
        return IntStream.range(0, names.size())
                .mapToObj(well -> new Marker(
                        names.get(well),
                        coordinates.stream().mapToDouble(axis -> axis[well]).toArray()))
                .toList();
    }

    private static DamagedFileException damaged() {
        return new DamagedFileException(DrawStore.ZARR + "/" + InferenceData.CONSTANTS, "holds no valid mesh");
    }
}
