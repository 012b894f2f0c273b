package io.infgmc.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds where a mesh's boundary runs into the mesh itself. If no cell is folded over a neighbour, cells can overlap only
 * where that happens, so the search keeps to the outer facets and their cells.
 */
final class Contacts {
    /** @param overlaps whether the facet enters a cell, and does not just lie against it */
    record Contact(int[] facet, boolean overlaps) {}

    /** The share by which a facet is shrunk, since at its rim it rightly touches its neighbours. */
    private static final double RIM = 1e-2;
    /** A barycentric coordinate that counts as zero. */
    private static final double TOUCH = 1e-7;

    private static final int LEAF = 8;

    private final Mesh mesh;
    private final Facets facets;
    private final int axes;
    /** The outer facets, in the order of a binary tree that halves them again and again. */
    private final int[] outer;
    /** For each node of that tree, numbered as in a heap, the least and then the greatest coordinates of its cells. */
    private final double[][] boxes;

    private Contacts(Mesh mesh, Facets facets) {
        this.mesh = mesh;
        this.facets = facets;
        axes = mesh.axes();
        outer = facets.outerPositions();
        boxes = new double[4 * (outer.length / LEAF + 1)][];
        build(1, 0, outer.length);
    }

    static Optional<Contact> first(Mesh mesh, Facets facets) {
        Contacts contacts = new Contacts(mesh, facets);
        for (int position : contacts.outer) {
            double[] box = contacts.box(facets.vertices(position));
            Optional<Contact> contact = contacts.search(position, box, 1, 0, contacts.outer.length);
            if (contact.isPresent()) {
                return contact;
            }
        }
        return Optional.empty();
    }

    private void build(int node, int from, int to) {
        int[] vertices = new int[(to - from) * mesh.corners()];
        Arrays.setAll(vertices, i -> mesh.vertex(facets.cell(outer[from + i / mesh.corners()]), i % mesh.corners()));
        double[] box = box(vertices);
        boxes[node] = box;
        if (to - from <= LEAF) {
            return;
        }
        int longest = 0;
        for (int axis = 1; axis < axes; axis++) {
            longest = box[axes + axis] - box[axis] > box[axes + longest] - box[longest] ? axis : longest;
        }
        long[] keyed = new long[to - from];
        for (int i = 0; i < keyed.length; i++) {
            // The bits of a float that is not negative sort as it does.
            float offset = (float) (mesh.coordinate(vertices[i * mesh.corners()], longest) - box[longest]);
            keyed[i] = ((long) Float.floatToIntBits(offset) << Integer.SIZE) | outer[from + i];
        }
        Arrays.sort(keyed);
        for (int i = 0; i < keyed.length; i++) {
            outer[from + i] = (int) keyed[i];
        }
        build(2 * node, from, (from + to) >>> 1);
        build(2 * node + 1, (from + to) >>> 1, to);
    }

    private double[] box(int[] vertices) {
        double[] box = new double[2 * axes];
        for (int axis = 0; axis < axes; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int vertex : vertices) {
                least = Math.min(least, mesh.coordinate(vertex, axis));
                greatest = Math.max(greatest, mesh.coordinate(vertex, axis));
            }
            box[axis] = least - TOUCH * (greatest - least);
            box[axes + axis] = greatest + TOUCH * (greatest - least);
        }
        return box;
    }

    private Optional<Contact> search(int position, double[] box, int node, int from, int to) {
        for (int axis = 0; axis < axes; axis++) {
            if (box[axis] > boxes[node][axes + axis] || box[axes + axis] < boxes[node][axis]) {
                return Optional.empty();
            }
        }
        if (to - from > LEAF) {
            Optional<Contact> contact = search(position, box, 2 * node, from, (from + to) >>> 1);
            return contact.isPresent() ? contact : search(position, box, 2 * node + 1, (from + to) >>> 1, to);
        }
        int[] facet = facets.vertices(position);
        double inward = Simplices.determinant(mesh, facet, facets.apex(position));
        for (int i = from; i < to; i++) {
            int[] corners = Simplices.corners(mesh, facets.cell(outer[i]));
            if (reachesBeyond(facet, inward, corners) && meets(facet, corners, -TOUCH)) {
                return Optional.of(new Contact(facet, meets(facet, corners, TOUCH)));
            }
        }
        return Optional.empty();
    }

    private boolean reachesBeyond(int[] facet, double inward, int[] corners) {
        for (int corner : corners) {
            if (Simplices.determinant(mesh, facet, corner) / inward < -TOUCH) {
                return true;
            }
        }
        return false;
    }

    /** Whether a point of the shrunk facet has barycentric coordinates in the cell that all reach the depth. */
    private boolean meets(int[] facet, int[] corners, double depth) {
        double[][] points = new double[axes][corners.length];
        int[] opposite = new int[axes];
        for (int corner = 0; corner < corners.length; corner++) {
            for (int i = 0; i < axes; i++) {
                opposite[i] = corners[i < corner ? i : i + 1];
            }
            double whole = Simplices.determinant(mesh, opposite, corners[corner]);
            double mean = 0;
            for (int i = 0; i < axes; i++) {
                points[i][corner] = Simplices.determinant(mesh, opposite, facet[i]) / whole - depth;
                mean += points[i][corner] / axes;
            }
            boolean reached = false;
            for (double[] point : points) {
                point[corner] += RIM * (mean - point[corner]);
                reached |= point[corner] >= 0;
            }
            if (!reached) {
                return false;
            }
        }
        List<double[]> polygon = List.of(points);
        for (int corner = 0; corner < corners.length; corner++) {
            polygon = clip(polygon, corner);
        }
        return !polygon.isEmpty();
    }

    /** The part of a convex polygon where one coordinate is not negative (Sutherland and Hodgman, 1974). */
    private static List<double[]> clip(List<double[]> polygon, int coordinate) {
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            double[] from = polygon.get(i);
            double[] to = polygon.get((i + 1) % polygon.size());
            if (from[coordinate] >= 0) {
                kept.add(from);
            }
            if ((from[coordinate] >= 0) != (to[coordinate] >= 0)) {
                double share = from[coordinate] / (from[coordinate] - to[coordinate]);
                kept.add(IntStream.range(0, from.length)
                        .mapToDouble(k -> from[k] + share * (to[k] - from[k]))
                        .toArray());
            }
        }
        return kept;
    }
}
