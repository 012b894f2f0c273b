package io.infgmc.space;

import io.infgmc.error.BadInputException;
import java.util.Arrays;

/**
 * Interpolates values at scattered points: linearly on their Delaunay simplices, and outside their convex hull by the
 * value at its nearest point. The points may lie on a line or in a plane.
 *
 * <p>No triangulation is made. Lift the points onto a shallow paraboloid about the position: their Delaunay simplices are
 * then the lower faces of their hull, and the hull's point nearest to the position has the weights that are wanted.
 */
public final class ScatteredValues {
    /** Each position looks at every point, some ten times. */
    private static final long MOST_PAIRS = 1_000_000_000;

    /** The paraboloid's slope at the typical distance between points. It moves a position by its square, in that unit. */
    private static final double SHALLOWNESS = 1e-6;

    private final double[][] coordinates;
    private final double[] values;
    private final double spacing;

    /** Each point has the value with its index. */
    public ScatteredValues(Points points, double[] values) {
        if (values.length != points.count() || values.length == 0) {
            throw new BadInputException("There are " + values.length + " values for " + points.count()
                    + " points. Give one or more points, and a value for each.");
        }
        coordinates = new double[points.axes()][];
        Arrays.setAll(coordinates, points::coordinates);
        this.values = values.clone();
        double diagonal = box().diagonal();
        spacing = diagonal > 0 ? diagonal / Math.sqrt(values.length) : 1;
    }

    public Box box() {
        return Box.around(coordinates);
    }

    public void requireFewEnoughFor(int positions) {
        if ((long) positions * values.length > MOST_PAIRS) {
            throw new BadInputException(values.length + " points are too many to interpolate at " + positions
                    + " nodes: the limit is " + MOST_PAIRS / positions + ". Thin the points out.");
        }
    }

    /** The value at each position, of whose axes only those count that the points have. */
    public double[] at(Points positions) {
        requireFewEnoughFor(positions.count());
        int axes = coordinates.length;
        double[][] lifted = new double[values.length][axes + 1];
        double[] result = new double[positions.count()];
        for (int position = 0; position < result.length; position++) {
            for (int point = 0; point < lifted.length; point++) {
                double square = 0;
                for (int axis = 0; axis < axes; axis++) {
                    double offset = (coordinates[axis][point] - positions.coordinate(position, axis)) / spacing;
                    lifted[point][axis] = offset;
                    square += offset * offset;
                }
                lifted[point][axes] = SHALLOWNESS * square;
            }
            result[position] = new NearestInHull(lifted).average(values);
        }
        return result;
    }
}
