package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;

/** The axes of a correlation function: a length along each, after a turn about z. */
record Frame(double[] lengths, double degrees) {
    /** A turn that changes nothing, or only exchanges x and y, is left out, so that a grid keeps its transforms. */
    static Frame of(int axes, double[] given, double degrees) {
        double[] lengths = axisLengths(given, axes);
        if (axes == 1 && degrees != 0) {
            throw new BadInputException(
                    "The prior has an angle, but its nodes have one axis, which cannot be turned. Remove the angle.");
        }
        if (degrees % 180 == 0 || lengths[0] == lengths[1]) {
            return new Frame(lengths, 0);
        }
        if (degrees % 90 == 0) {
            double alongY = lengths[0];
            lengths[0] = lengths[1];
            lengths[1] = alongY;
            return new Frame(lengths, 0);
        }
        return new Frame(lengths, degrees % 180);
    }

    private static double[] axisLengths(double[] lengths, int axes) {
        if (lengths.length != 1 && lengths.length != axes) {
            throw new BadInputException("The prior has " + lengths.length + " lengths, but its nodes have " + axes
                    + " axes. Give one length, or one for each axis.");
        }
        double[] result = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            result[axis] = lengths[lengths.length == 1 ? 0 : axis];
            if (!(result[axis] > 0 && Double.isFinite(result[axis]))) {
                throw new BadInputException("The prior's length is " + result[axis]
                        + ". Give a positive, finite length, in the units of the coordinates.");
            }
        }
        return result;
    }

    boolean isTurned() {
        return degrees != 0;
    }

    /** By axis and node, in lengths from the first node. The offsets come first, to keep the digits of map coordinates. */
    double[][] coordinates(Points nodes) {
        double cos = StrictMath.cos(degrees * (Math.PI / 180));
        double sin = StrictMath.sin(degrees * (Math.PI / 180));
        double[][] coordinates = new double[nodes.axes()][nodes.count()];
        double[] offset = new double[nodes.axes()];
        for (int node = 0; node < nodes.count(); node++) {
            for (int axis = 0; axis < offset.length; axis++) {
                offset[axis] = nodes.coordinate(node, axis) - nodes.coordinate(0, axis);
            }
            if (isTurned()) {
                double along = cos * offset[0] + sin * offset[1];
                offset[1] = cos * offset[1] - sin * offset[0];
                offset[0] = along;
            }
            for (int axis = 0; axis < offset.length; axis++) {
                coordinates[axis][node] = Matern.inLengths(offset[axis], lengths[axis]);
            }
        }
        return coordinates;
    }
}
