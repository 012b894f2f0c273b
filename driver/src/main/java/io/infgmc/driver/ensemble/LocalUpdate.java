package io.infgmc.driver.ensemble;

import io.infgmc.linalg.Dense;
import io.infgmc.problem.Problem;
import io.infgmc.random.RandomStream;
import io.infgmc.space.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A localised update. Each point of a lattice has an {@link Update} of its own, from the data within {@link Reach}, and a
 * node moves by those of the points around it, interpolated. All share one perturbation of the data, so the field stays
 * as smooth as it was. Unknown numbers have no place, and move by all data.
 *
 * <p>Checkpoints store it, so the names of its components are part of the format.
 *
 * @param residuals whitened, as [member][fitted row]
 * @param share of the data's precision
 */
record LocalUpdate(double distance, double[][] residuals, double share, long seed, int round) implements Serializable {
    /** It moves nothing. */
    static final LocalUpdate NONE = new LocalUpdate(0, new double[0][], 0, 0, 0);

    private static final int SPACINGS_IN_REACH = 4;

    /** A column of a block, and how much of one point's update it takes. */
    private record Part(int column, double weight) {}

    /** The update at a place, and how many directions the data inform there. */
    record Patch(Update update, double informedDirections) {}

    boolean isNone() {
        return residuals.length == 0;
    }

    /** The unknowns from {@code first} on after the update, from those before it, as [member][unknown]. */
    double[][] apply(Problem problem, int first, double[][] members) {
        if (isNone()) {
            return members;
        }
        Points nodes = problem.nodes().orElseThrow();
        int end = Math.min(problem.dimension(), first + members[0].length);
        double[][] moved = Arrays.stream(members).map(double[]::clone).toArray(double[][]::new);
        Reach reach = new Reach(problem, distance);
        lattice(nodes, first, Math.min(end, nodes.count()))
                .forEach((point, parts) -> move(reach.weightsAt(place(nodes, point)), parts, members, moved));
        List<Part> numbers = IntStream.range(Math.max(first, nodes.count()), end)
                .mapToObj(unknown -> new Part(unknown - first, 1))
                .toList();
        if (!numbers.isEmpty()) {
            move(everyRow(), numbers, members, moved);
        }
        return moved;
    }

    double[] everyRow() {
        double[] weights = new double[residuals[0].length];
        Arrays.fill(weights, 1);
        return weights;
    }

    /** From these shares of each row's precision. */
    Patch patch(double[] weights) {
        int[] rows = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        if (rows.length == 0) {
            return new Patch(Update.NONE, 0);
        }
        double[][] near = new double[residuals.length][rows.length];
        double[][] noise = new double[residuals.length][rows.length];
        for (int k = 0; k < rows.length; k++) {
            double scale = Math.sqrt(weights[rows[k]]);
            RandomGenerator random = RandomStream.MOVE.of(seed, rows[k], round);
            for (int member = 0; member < near.length; member++) {
                near[member][k] = scale * residuals[member][rows[k]];
                noise[member][k] = random.nextGaussian();
            }
        }
        Residuals local = new Residuals(near);
        return new Patch(Update.of(local, share, local.alongDirections(noise)), local.informedDirections());
    }

    private void move(double[] weights, List<Part> parts, double[][] members, double[][] moved) {
        double[][] before = Arrays.stream(members)
                .map(member -> parts.stream()
                        .mapToDouble(part -> member[part.column()])
                        .toArray())
                .toArray(double[][]::new);
        double[][] after = patch(weights).update().apply(before);
        for (int member = 0; member < members.length; member++) {
            for (int k = 0; k < parts.size(); k++) {
                Part part = parts.get(k);
                moved[member][part.column()] += part.weight() * (after[member][k] - before[member][k]);
            }
        }
    }

    /** The points around some nodes, in spacings from the field's first node, each with its multilinear weights. */
    private Map<List<Double>, List<Part>> lattice(Points nodes, int first, int end) {
        Map<List<Double>, List<Part>> parts = new LinkedHashMap<>();
        for (int node = first; node < end; node++) {
            for (int corner = 0; corner < 1 << nodes.axes(); corner++) {
                List<Double> point = new ArrayList<>();
                double weight = 1;
                for (int axis = 0; axis < nodes.axes(); axis++) {
                    double spacings = (nodes.coordinate(node, axis) - nodes.coordinate(0, axis)) / spacing();
                    point.add(Math.floor(spacings) + ((corner >> axis) & 1));
                    weight *= 1 - Math.abs(spacings - point.get(axis));
                }
                if (weight > 0) {
                    parts.computeIfAbsent(point, unused -> new ArrayList<>()).add(new Part(node - first, weight));
                }
            }
        }
        return parts;
    }

    private double[] place(Points nodes, List<Double> point) {
        double[] place = Reach.position(nodes, 0);
        Dense.addScaled(
                spacing(), point.stream().mapToDouble(Double::doubleValue).toArray(), place);
        return place;
    }

    private double spacing() {
        return distance / SPACINGS_IN_REACH;
    }
}
