package io.infgmc.driver.ensemble;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How much each fitted datum counts at a place: fully at its own, and not at all from some distance on. */
final class Reach {
    /** Of each fitted row. A flow through a boundary has none, and counts everywhere. */
    private final double[][] sensors;

    private final double distance;

    Reach(Problem problem, double distance) {
        Observations data = problem.observations().orElseThrow();
        Points positions = data.positions().orElseThrow();
        var circumstances = data.circumstances();
        this.distance = distance;
        this.sensors = IntStream.of(data.rows(Role.FIT))
                .mapToObj(row -> circumstances
                                .filter(each -> !each.get(row).boundary().isEmpty())
                                .isPresent()
                        ? new double[0]
                        : position(positions, row))
                .toArray(double[][]::new);
    }

    static double[] position(Points points, int point) {
        return IntStream.range(0, points.axes())
                .mapToDouble(axis -> points.coordinate(point, axis))
                .toArray();
    }

    /** The share of each fitted row's precision that counts at a place. */
    double[] weightsAt(double[] place) {
        return Arrays.stream(sensors)
                .mapToDouble(sensor -> {
                    double square = 0;
                    for (int axis = 0; axis < sensor.length; axis++) {
                        square += (sensor[axis] - place[axis]) * (sensor[axis] - place[axis]);
                    }
                    return taper(Math.sqrt(square) / distance);
                })
                .toArray();
    }

    /** Wendland's function, which falls smoothly from 1 at 0 to 0 at 1. */
    private static double taper(double share) {
        double rest = Math.max(0, 1 - share);
        return rest * rest * rest * rest * (1 + 4 * share);
    }
}
