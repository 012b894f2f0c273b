package io.infgmc.space;

import java.util.Arrays;

/**
 * The point of a convex hull that is nearest to the origin, as a weighted mean of a few of its points. P. Wolfe, Finding
 * the nearest point in a polytope, Math. Programming 11, 1976.
 */
final class NearestInHull {
    /** The method ends by itself, but rounding could make it go round among faces that are equally near. */
    private static final int MOST_ROUNDS = 100;

    private static final double ROUNDING = 1e-14;

    private final double[][] points;
    private final int[] members;
    private final double[] weights;
    private int size;

    /** Searches the hull of points that are given as [point][axis]. */
    NearestInHull(double[][] points) {
        this.points = points;
        members = new int[points[0].length + 2];
        weights = new double[members.length];
        for (int point = 1; point < points.length; point++) {
            if (dot(points[point], points[point]) < dot(points[members[0]], points[members[0]])) {
                members[0] = point;
            }
        }
        weights[0] = 1;
        size = 1;
        double[] nearest = points[members[0]];
        for (int round = 0; round < MOST_ROUNDS && size < members.length - 1 && admitNearer(nearest); round++) {
            nearest = descend();
        }
    }

    /** The same weighted mean of values at the points. */
    double average(double[] values) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += weights[k] * values[members[k]];
        }
        return sum;
    }

    /** Adds the point in whose direction the distance falls fastest, unless it falls towards none. */
    private boolean admitNearer(double[] nearest) {
        double square = dot(nearest, nearest);
        double steepest = ROUNDING * ROUNDING * square;
        int best = -1;
        for (int point = 0; point < points.length; point++) {
            double gain = square - dot(nearest, points[point]);
            if (gain > 0) {
                double slope = gain * gain / (dot(points[point], points[point]) + square);
                if (slope > steepest && !isMember(point)) {
                    steepest = slope;
                    best = point;
                }
            }
        }
        if (best >= 0) {
            members[size] = best;
            weights[size++] = 0;
        }
        return best >= 0;
    }

    private boolean isMember(int point) {
        return Arrays.stream(members, 0, size).anyMatch(member -> member == point);
    }

    /** Moves to the nearest point of the members' hull, dropping those that it does not need, and returns it. */
    private double[] descend() {
        while (true) {
            double[] nearest = points[members[0]].clone();
            double[] target = project(nearest);
            int blocking = -1;
            double step = 1;
            for (int k = 0; k < size; k++) {
                double reach = weights[k] > 0 ? weights[k] / (weights[k] - target[k]) : 0;
                if (target[k] <= 0 && reach <= step) {
                    step = reach;
                    blocking = k;
                }
            }
            for (int k = 0; k < size; k++) {
                weights[k] += step * (target[k] - weights[k]);
            }
            if (blocking < 0) {
                return nearest;
            }
            size--;
            members[blocking] = members[size];
            weights[blocking] = weights[size];
        }
    }

    /** Moves the first member to the nearest point of the members' plane, by Gram and Schmidt, and returns its weights. */
    private double[] project(double[] first) {
        // Each vector carries, after its coordinates, the weights of the members that make it.
        int axes = first.length;
        double[][] basis = new double[size][];
        for (int k = 1; k <= size; k++) {
            double[] vector = Arrays.copyOf(points[members[k % size]], axes + size);
            vector[axes + k % size] = 1;
            if (k < size) {
                Arrays.setAll(vector, i -> i < axes ? vector[i] - first[i] : vector[i]);
                vector[axes] = -1;
            }
            // A second sweep removes what rounding left, which would swamp the paraboloid's small heights.
            for (int sweep = 0; sweep < 2; sweep++) {
                for (int earlier = 1; earlier < k; earlier++) {
                    removeComponent(basis[earlier], vector, axes);
                }
            }
            basis[k % size] = vector;
        }
        System.arraycopy(basis[0], 0, first, 0, axes);
        return Arrays.copyOfRange(basis[0], axes, axes + size);
    }

    private static void removeComponent(double[] direction, double[] vector, int axes) {
        double along = 0;
        double square = 0;
        for (int axis = 0; axis < axes; axis++) {
            along += direction[axis] * vector[axis];
            square += direction[axis] * direction[axis];
        }
        for (int i = 0; square > 0 && i < vector.length; i++) {
            vector[i] -= along / square * direction[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += a[axis] * b[axis];
        }
        return sum;
    }
}
