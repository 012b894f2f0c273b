package io.infgmc.jobs.csv;

import io.infgmc.space.Grid;
import io.infgmc.space.Locator;
import io.infgmc.space.Points;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The domain of a field's nodes: their mesh, their grid's rectangle, or else their convex hull in x and y. */
final class Extent {
    private final Points nodes;

    // Most files never ask, so these are made on first use.
    private @Nullable Locator locator;
    private @Nullable Geometry hull;

    Extent(Points nodes) {
        this.nodes = nodes;
    }

    /** Whether it holds a position, which in three dimensions is level with the given node. */
    boolean holds(double x, double y, int node) {
        if (nodes.mesh().isPresent()) {
            if (locator == null) {
                locator = new Locator(nodes.mesh().get());
            }
            return locator.find(
                            nodes.axes() == 2 ? new double[] {x, y} : new double[] {x, y, nodes.coordinate(node, 2)})
                    .isPresent();
        }
        GeometryFactory factory = new GeometryFactory();
        if (hull == null) {
            Points outer = nodes.grid()
                    .map(grid -> Points.of(Grid.ofPoints(grid.xEdges(), grid.yEdges())))
                    .orElse(nodes);
            Coordinate[] corners = new Coordinate[outer.count()];
            Arrays.setAll(corners, k -> new Coordinate(outer.coordinate(k, 0), outer.coordinate(k, 1)));
            hull = new ConvexHull(corners, factory).getConvexHull();
        }
        return hull.intersects(factory.createPoint(new Coordinate(x, y)));
    }
}
