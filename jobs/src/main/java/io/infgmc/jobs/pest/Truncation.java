package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.transform.Transform;
import io.infgmc.prior.transform.Transformed;
import io.infgmc.unknown.StandardNormal;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes each node of a Gaussian field to the same quantile of its normal distribution truncated to its bounds. For independent
 * nodes that is the truncated prior itself. A node whose sd is 0 stays as it is.
 */
record Truncation(double[] mean, double[] sd, double[] lower, double[] upper) implements Transform {
    @Override
    public Transformed at(double[] gaussian) {
        double[] field = new double[gaussian.length];
        Arrays.setAll(field, node -> sd[node] == 0 ? gaussian[node] : value(node, gaussian[node]));
        return new Transformed() {
            @Override
            public double[] field() {
                return field.clone();
            }

            @Override
            public double[] tangent(double[] direction) {
                double[] image = new double[field.length];
                Arrays.setAll(image, node -> direction[node] * slope(node, gaussian[node], field[node]));
                return image;
            }

            @Override
            public double[] adjoint(double[] weights) {
                return tangent(weights);
            }
        };
    }

    private double standard(int node, double value) {
        return (value - mean[node]) / sd[node];
    }

    /** The probability between two standard values, from the tail in which Φ keeps its digits. */
    private static double between(double from, double to) {
        return from + to < 0
                ? StandardNormal.cumulative(to) - StandardNormal.cumulative(from)
                : StandardNormal.cumulative(-from) - StandardNormal.cumulative(-to);
    }

    /** The share of a node's normal distribution that lies within its bounds. */
    double mass(int node) {
        return sd[node] == 0
                ? (lower[node] <= mean[node] && mean[node] <= upper[node] ? 1 : 0)
                : between(standard(node, lower[node]), standard(node, upper[node]));
    }

    private double value(int node, double gaussian) {
        double z = standard(node, gaussian);
        double mass = mass(node);
        double below = StandardNormal.cumulative(standard(node, lower[node])) + mass * StandardNormal.cumulative(z);
        double above = StandardNormal.cumulative(-standard(node, upper[node])) + mass * StandardNormal.cumulative(-z);
        // Past 38 sds both terms underflow. A bound that far out has no effect, and the node is as good as untruncated.
        double x = Math.min(below, above) == 0 ? z : quantile(below, above);
        return Math.max(lower[node], Math.min(upper[node], mean[node] + sd[node] * x));
    }

    private static double quantile(double below, double above) {
        return below < above ? StandardNormal.quantile(below) : -StandardNormal.quantile(above);
    }

    private double slope(int node, double gaussian, double value) {
        if (sd[node] == 0) {
            return 1;
        }
        double z = standard(node, gaussian);
        double x = standard(node, value);
        return mass(node) * Math.exp(0.5 * (x - z) * (x + z));
    }

    @Override
    public Optional<double[]> inverse(double[] field) {
        double[] gaussian = field.clone();
        for (int node = 0; node < field.length; node++) {
            if (sd[node] == 0) {
                continue;
            }
            if (!(lower[node] < field[node] && field[node] < upper[node])) {
                throw new BadInputException("The field is " + field[node] + " at node " + node
                        + ". Give a value strictly"
                        + " between its bounds " + lower[node] + " and " + upper[node] + ": for a log parameter, the"
                        + " base-10 logarithm.");
            }
            double x = standard(node, field[node]);
            double below = between(standard(node, lower[node]), x) / mass(node);
            double above = between(x, standard(node, upper[node])) / mass(node);
            gaussian[node] = mean[node] + sd[node] * (Math.min(below, above) == 0 ? x : quantile(below, above));
        }
        return Optional.of(gaussian);
    }
}
