package io.infgmc.jobs.mesh;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/** A vertex of a {@link Triangulation}. */
final class Node extends Vertex {
    enum Role {
        /** A corner of the large triangle around everything. */
        FRAME,
        /** A point of the outline, or a focus. */
        GIVEN,
        /** A point that divides a segment. */
        ON_SEGMENT,
        /** A point that may be moved. */
        FREE
    }

    final Role role;
    /** The segment that this node divides, if that is its role. */
    final @Nullable Segment segment;

    boolean isOnBoundary;
    int number;
    private @Nullable QuadEdge edge;

    Node(Coordinate point, Role role, @Nullable Segment segment) {
        super(point.x, point.y);
        this.role = role;
        this.segment = segment;
    }

    static Node from(QuadEdge edge) {
        return (Node) edge.orig();
    }

    static Node to(QuadEdge edge) {
        return (Node) edge.dest();
    }

    /** One of the edges that leave this node. */
    QuadEdge edge() {
        if (edge == null) {
            throw new IllegalStateException("The node is in no triangulation.");
        }
        return edge;
    }

    void leaveBy(QuadEdge leaving) {
        edge = leaving;
    }
}
