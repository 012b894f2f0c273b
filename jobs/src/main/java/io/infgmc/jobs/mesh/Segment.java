package io.infgmc.jobs.mesh;

import java.util.Set;
import org.locationtech.jts.geom.Coordinate;

/**
 * A straight piece of an outline or of its lines.
 *
 * @param ring the ring that it is part of, and then the site lies on its left; or {@link #INNER}
 */
record Segment(Coordinate from, Coordinate to, Set<String> groups, int ring) {
    static final int INNER = -1;

    boolean isBoundary() {
        return ring != INNER;
    }

    Segment between(Coordinate start, Coordinate end) {
        return new Segment(start, end, groups, ring);
    }

    Segment in(Set<String> otherGroups) {
        return new Segment(from, to, otherGroups, ring);
    }

    Coordinate otherEnd(Coordinate end) {
        return end.equals(from) ? to : from;
    }

    /** The same for a segment and its reverse. */
    Set<Coordinate> ends() {
        return Set.of(from, to);
    }
}
