package io.infgmc.space;

import io.infgmc.error.BadInputException;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Triangles in the plane or tetrahedra in space, in either orientation, with named boundaries and marked wells. */
public final class Mesh implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] coordinates;
    private final int[] cells;
    private final FacetGroup[] groups;
    private final Marker[] wells;

    private Mesh(double[][] coordinates, int[] cells, FacetGroup[] groups, Marker[] wells) {
        this.coordinates = coordinates;
        this.cells = cells;
        this.groups = groups;
        this.wells = wells;
    }

    /**
     * A mesh that is copied from its arrays.
     *
     * @param coordinates of the vertices, one array for each of 2 or 3 axes
     * @param cells the vertices of each cell in turn, counted from 0
     */
    public static Mesh of(double[][] coordinates, int[] cells, List<FacetGroup> groups) {
        int axes = coordinates.length;
        if (axes != 2 && axes != 3) {
            throw new BadInputException("A mesh needs 2 or 3 axes, not " + axes + ".");
        }
        Points vertices = Points.of(coordinates);
        requireSimplices("The cells", cells, axes + 1, vertices.count());
        Set<String> names = new HashSet<>();
        for (FacetGroup group : groups) {
            requireSimplices("The facets of " + group.name(), group.vertices(), axes, vertices.count());
            if (!names.add(group.name())) {
                throw new BadInputException("Two groups of the mesh are named " + group.name() + ". Rename one.");
            }
        }
        return new Mesh(
                Arrays.stream(coordinates).map(double[]::clone).toArray(double[][]::new),
                cells.clone(),
                groups.stream()
                        .map(group ->
                                new FacetGroup(group.name(), group.vertices().clone()))
                        .toArray(FacetGroup[]::new),
                new Marker[0]);
    }

    private static void requireSimplices(String what, int[] vertices, int corners, int count) {
        if (vertices.length == 0
                || vertices.length % corners != 0
                || Arrays.stream(vertices).anyMatch(vertex -> vertex < 0 || vertex >= count)) {
            throw new BadInputException(what + " must be one or more, of " + corners
                    + " vertices each, which are numbered from 0 to " + (count - 1) + ".");
        }
    }

    /** The same mesh with these wells, for its maps. */
    public Mesh withWells(List<Marker> markers) {
        if (markers.stream().anyMatch(marker -> marker.position().length != axes())) {
            throw new BadInputException("Give each well " + axes() + " coordinates, as the mesh has.");
        }
        return new Mesh(coordinates, cells, groups, markers.toArray(Marker[]::new));
    }

    public int axes() {
        return coordinates.length;
    }

    /** The vertices of one cell: 3 or 4. */
    public int corners() {
        return axes() + 1;
    }

    public int vertexCount() {
        return coordinates[0].length;
    }

    public int cellCount() {
        return cells.length / corners();
    }

    public double coordinate(int vertex, int axis) {
        return coordinates[axis][vertex];
    }

    public int vertex(int cell, int corner) {
        return cells[cell * corners() + corner];
    }

    /** A copy of the vertices of each cell in turn. */
    public int[] cells() {
        return cells.clone();
    }

    public List<FacetGroup> groups() {
        return List.of(groups);
    }

    /** The group of this name, whether either writes its accents as one character or as two. */
    public Optional<FacetGroup> group(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
        return groups().stream()
                .filter(group ->
                        Normalizer.normalize(group.name(), Normalizer.Form.NFC).equals(composed))
                .findFirst();
    }

    public List<Marker> wells() {
        return List.of(wells);
    }

    /** Not a copy, so that the mesh's {@link Points} need no second one. */
    double[][] sharedCoordinates() {
        return coordinates;
    }
}
