package io.infgmc.testing;

import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A blurred field on a line, with any of its sd, its length and its noise unknown. Given those it is Gaussian, so a
 * quadrature over them gives the posterior. That shares no code with the sampler.
 */
public final class LinearHierarchy {
    public static final int NODES = 16;
    private static final int DATA = 12;

    /** In the order of the problem's unknowns. Each is log-normal. */
    public enum Part {
        SD(1, 0.6),
        LENGTH(0.3, 0.7),
        NOISE(0.05, 0.8);

        final double median;
        final double logSd;

        Part(double median, double logSd) {
            this.median = median;
            this.logSd = logSd;
        }

        Distribution prior() {
            return Distribution.logNormal(median, logSd);
        }
    }

    /** A point of the quadrature: the logarithms of all three parts, its weight, and the field's law given it. */
    private record Node(double[] logs, double weight, RealVector mean, RealMatrix covariance) {}

    private final Set<Part> unknown;
    private final double[] places = StubModel.each(NODES, i -> (i + 0.3 * Math.sin(i)) / NODES);
    private final double[][] rows = new double[DATA][];
    private final double[] data;
    private final List<Node> nodes = new ArrayList<>();

    public LinearHierarchy(Set<Part> unknown) {
        this.unknown = unknown;
        Arrays.setAll(rows, k -> StubModel.each(NODES, i -> Math.exp(-Math.pow(7 * (places[i] - k / 11.0), 2)) / 3));
        Random random = new Random(4);
        double[] truth = StubModel.each(NODES, i -> 2 * Math.sin(9 * places[i]) + 0.5 * random.nextGaussian());
        double[] exact = MatrixUtils.createRealMatrix(rows).operate(truth);
        data = StubModel.each(DATA, k -> exact[k] + 0.08 * random.nextGaussian());
        integrate(0, new double[3], 1);
    }

    /** The trapezoidal rule, which on so smooth an integrand is exact to many digits. */
    private void integrate(int index, double[] logs, double weight) {
        if (index == logs.length) {
            nodes.add(node(logs.clone(), weight));
            return;
        }
        Part part = Part.values()[index];
        double step = 0.4;
        int reach = unknown.contains(part) ? 11 : 0;
        for (int k = -reach; k <= reach; k++) {
            logs[index] = Math.log(part.median) + part.logSd * step * k;
            double density = step * Math.exp(-0.5 * step * step * k * k) / Math.sqrt(2 * Math.PI);
            integrate(index + 1, logs, weight * (reach == 0 ? 1 : density));
        }
    }

    private Node node(double[] logs, double priorWeight) {
        RealMatrix prior = MatrixUtils.createRealMatrix(NODES, NODES);
        for (int i = 0; i < NODES; i++) {
            for (int j = 0; j < NODES; j++) {
                prior.setEntry(i, j, Math.exp(2 * logs[0] - Math.abs(places[i] - places[j]) / Math.exp(logs[1])));
            }
        }
        RealMatrix forward = MatrixUtils.createRealMatrix(rows);
        RealMatrix cross = forward.multiply(prior);
        var ofData = new CholeskyDecomposition(
                cross.multiply(forward.transpose())
                        .add(MatrixUtils.createRealIdentityMatrix(DATA).scalarMultiply(Math.exp(2 * logs[2]))),
                1e-9,
                0);
        RealVector observed = new ArrayRealVector(data);
        RealVector weights = ofData.getSolver().solve(observed);
        double likelihood = Math.exp(-0.5 * observed.dotProduct(weights))
                / Math.sqrt(ofData.getDeterminant() * Math.pow(2 * Math.PI, DATA));
        return new Node(
                logs,
                priorWeight * likelihood,
                cross.transpose().operate(weights),
                prior.subtract(cross.transpose().multiply(ofData.getSolver().solve(cross))));
    }

    public Problem problem() {
        Points points = Points.of(places);
        double[] mean = new double[NODES];
        double[] sd = StubModel.each(NODES, i -> 1);
        FieldPrior prior = unknown.contains(Part.LENGTH)
                ? FieldPrior.matern(points, mean, sd, 0.5, Part.LENGTH.prior())
                : FieldPrior.of(Priors.exponential(points, mean, sd, Part.LENGTH.median));
        return Problem.of(
                LinearModel.of(rows),
                unknown.contains(Part.SD) ? prior.withSd(Part.SD.prior()) : prior,
                unknown.contains(Part.NOISE)
                        ? Observations.ofUnknownSd(data, Part.NOISE.prior())
                        : Observations.of(data, Part.NOISE.median));
    }

    /** The logarithm of the data's density given the sd, the length and the noise. */
    public double logMarginal(double[] numbers) {
        return Math.log(node(Arrays.stream(numbers).map(Math::log).toArray(), 1).weight);
    }

    private double evidence() {
        return nodes.stream().mapToDouble(Node::weight).sum();
    }

    public double logEvidence() {
        return Math.log(evidence());
    }

    /** The posterior mean of the first or second power of a part's logarithm. */
    public double logMoment(Part part, int power) {
        return nodes.stream()
                        .mapToDouble(node -> node.weight
                                * Math.pow(node.logs[List.of(Part.values()).indexOf(part)], power))
                        .sum()
                / evidence();
    }

    /** The same of the field at one node. */
    public double fieldMoment(int i, int power) {
        return nodes.stream()
                        .mapToDouble(node -> node.weight
                                * (Math.pow(node.mean.getEntry(i), power)
                                        + (power == 2 ? node.covariance.getEntry(i, i) : 0)))
                        .sum()
                / evidence();
    }
}
