package io.infgmc.geometry;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Curvature for a model without an adjoint, one node at a time, so that ranges of nodes can go to different executors.
 * Observations need one solve for each node; a log likelihood needs one for each pair of nodes.
 */
public final class Differences {
    /**
     * What a range of nodes gave.
     *
     * @param predicted the predictions at the field itself; empty if the model failed there
     * @param columns for each node j: column j of the Jacobian, or for a log likelihood the misfit after the steps
     *     -j, +j, and +j +i for each i below j, and NaN where the model failed
     */
    public record Slice(int firstNode, double[] predicted, double[][] columns, long solves) implements Serializable {}

    private final Target target;
    private final LocalGeometry local;
    private final double[] steps;

    Differences(Target target, LocalGeometry local) {
        this.target = target;
        this.local = local;
        // A node that the prior fixes never moves, so any step will do there.
        this.steps = Arrays.stream(target.problem().prior().variances())
                .map(variance -> local.differenceStep() * (variance > 0 ? Math.sqrt(variance) : 1))
                .toArray();
    }

    /** The solves that one curvature takes. */
    public static long cost(Problem problem) {
        long nodes = problem.dimension();
        return 1 + (problem.likelihood().fisherRoot().isPresent() ? nodes : nodes * (nodes + 3) / 2);
    }

    /** The work of the nodes from {@code first} up to {@code end}. Only the first slice counts the shared solve. */
    Slice slice(double[] field, int first, int end) {
        long before = target.solves() + (first == 0 ? 0 : 1);
        try {
            Solution centre = target.solve(field);
            double[][] columns = new double[end - first][];
            Arrays.setAll(columns, k -> column(centre, first + k));
            return new Slice(first, centre.state().predicted(), columns, target.solves() - before);
        } catch (NumericalFailure e) {
            return new Slice(first, new double[0], new double[0][], target.solves() - before);
        }
    }

    private double[] column(Solution centre, int node) {
        double[] field = centre.state().field();
        if (target.problem().likelihood().fisherRoot().isEmpty()) {
            double[] forward = moved(field, node, 1);
            double[] misfits = new double[node + 2];
            misfits[0] = misfit(moved(field, node, -1));
            misfits[1] = misfit(forward);
            for (int other = 0; other < node; other++) {
                misfits[other + 2] = misfit(moved(forward, other, 1));
            }
            return misfits;
        }
        if (target.problem().model().hasTangent()) {
            double[][] unit = new double[1][field.length];
            unit[0][node] = 1;
            return centre.tangent(unit)[0];
        }
        // Beside a field where the model has no answer, the step goes the other way.
        for (int sign : new int[] {1, -1}) {
            try {
                double[] change = target.solve(moved(field, node, sign))
                        .state()
                        .predicted()
                        .clone();
                Dense.addScaled(-1, centre.state().predicted(), change);
                return Geometry.scaled(sign / steps[node], change);
            } catch (NumericalFailure e) {
                // If both ways fail, this Hessian says nothing of the node. That costs speed alone: kernels are exact
                // with any.
            }
        }
        return new double[centre.state().predicted().length];
    }

    private double misfit(double[] field) {
        try {
            return target.solve(field).state().misfit();
        } catch (NumericalFailure e) {
            return Double.NaN;
        }
    }

    private double[] moved(double[] field, int node, int sign) {
        double[] moved = field.clone();
        moved[node] += sign * steps[node];
        return moved;
    }

    /** The curvature from slices that cover all nodes; empty if the model failed at the field itself. */
    Curvature assemble(double[] field, List<Slice> slices) {
        long solves = slices.stream().mapToLong(Slice::solves).sum();
        double[][] columns = new double[field.length][];
        for (Slice slice : slices) {
            if (slice.predicted.length == 0) {
                return Curvature.none(solves);
            }
            System.arraycopy(slice.columns, 0, columns, slice.firstNode, slice.columns.length);
        }
        double[] predicted = slices.get(0).predicted;
        return target.problem()
                .likelihood()
                .fisherRootAt(predicted)
                .map(fisher -> ofJacobian(field, predicted, columns, fisher, solves))
                .orElseGet(() -> ofMisfits(field, target.problem().misfit(predicted), columns, solves));
    }

    private Curvature ofJacobian(
            double[] field, double[] predicted, double[][] columns, FisherRoot fisher, long solves) {
        double[] gradient = Dense.project(columns, target.problem().misfitSlopes(predicted));
        double[][] root = new double[predicted.length][field.length];
        for (int node = 0; node < field.length; node++) {
            double[] column = fisher.times(columns[node]);
            for (int i = 0; i < root.length; i++) {
                root[i][node] = column[i];
            }
        }
        return new Curvature(1, ofRoot(root), field, gradient, solves);
    }

    private Geometry ofRoot(double[][] root) {
        if (root.length > target.dimension()) {
            Geometry found = ofAction(directions -> Dense.multiply(root, Dense.innerProducts(root, directions)));
            if (!RandomizedEigensolver.hasLostWeakDirections(found)) {
                return found;
            }
            CompactRoot compact = new CompactRoot(target.dimension(), root.length);
            Arrays.stream(root).forEach(compact::add);
            return Geometry.ofRoot(target, compact.columns(), local.truncation());
        }
        return Geometry.ofRoot(target, root, local.truncation());
    }

    private Curvature ofMisfits(double[] field, double centre, double[][] misfits, long solves) {
        double[] gradient = new double[field.length];
        double[][] hessian = new double[field.length][field.length];
        for (int j = 0; j < field.length; j++) {
            gradient[j] = orZero((misfits[j][1] - misfits[j][0]) / (2 * steps[j]));
            hessian[j][j] = orZero((misfits[j][1] - 2 * centre + misfits[j][0]) / (steps[j] * steps[j]));
            for (int i = 0; i < j; i++) {
                hessian[i][j] =
                        orZero((misfits[j][i + 2] - misfits[j][1] - misfits[i][1] + centre) / (steps[i] * steps[j]));
                hessian[j][i] = hessian[i][j];
            }
        }
        return new Curvature(1, ofAction(directions -> Dense.multiply(hessian, directions)), field, gradient, solves);
    }

    /** An entry that a failed solve has left unknown is taken as flat. */
    private static double orZero(double entry) {
        return Double.isNaN(entry) ? 0 : entry;
    }

    private Geometry ofAction(Hessian hessian) {
        return RandomizedEigensolver.solve(target, hessian, local.truncation(), local.seed());
    }
}
