package io.infgmc.geometry;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Curvature for a model without an adjoint, one of its {@link Axes} at a time, so that ranges of them can go to different
 * executors. Observations need one solve for each axis; a log likelihood needs one for each pair of axes.
 */
public final class Differences {
    /**
     * What a range of axes gave.
     *
     * @param predicted the predictions at the field itself; empty if the model failed there
     * @param columns for each axis j: column j of the Jacobian, or for a log likelihood the misfit after the steps
     *     -j, +j, and +j +i for each i below j, and NaN where the model failed
     */
    public record Slice(int firstAxis, double[] predicted, double[][] columns, long solves) implements Serializable {}

    private final Target target;
    private final LocalGeometry local;
    private final Axes axes;

    Differences(Target target, LocalGeometry local) {
        this.target = target;
        this.local = local;
        this.axes = Axes.of(target, local);
    }

    /** One of some equal shares of the work. Only the first counts the solve that all have in common. */
    Slice slice(double[] field, int index, int shares) {
        int first = (int) ((long) index * axes.count() / shares);
        int end = (int) ((index + 1L) * axes.count() / shares);
        long before = target.solves() + (index == 0 ? 0 : 1);
        try {
            Solution centre = target.solve(field);
            double[][] columns = new double[end - first][];
            Arrays.setAll(columns, k -> column(centre, first + k));
            return new Slice(first, centre.state().predicted(), columns, target.solves() - before);
        } catch (NumericalFailure e) {
            return new Slice(first, new double[0], new double[0][], target.solves() - before);
        }
    }

    private double[] column(Solution centre, int axis) {
        double[] field = centre.state().field();
        if (target.problem().likelihood().fisherRoot().isEmpty()) {
            double[] forward = axes.moved(field, axis, 1);
            double[] misfits = new double[axis + 2];
            misfits[0] = misfit(axes.moved(field, axis, -1));
            misfits[1] = misfit(forward);
            for (int other = 0; other < axis; other++) {
                misfits[other + 2] = misfit(axes.moved(forward, other, 1));
            }
            return misfits;
        }
        if (target.problem().model().hasTangent()) {
            return centre.tangent(new double[][] {axes.direction(axis)})[0];
        }
        // Beside a field where the model has no answer, the step goes the other way.
        for (int sign : new int[] {1, -1}) {
            try {
                double[] change = target.solve(axes.moved(field, axis, sign))
                        .state()
                        .predicted()
                        .clone();
                Dense.addScaled(-1, centre.state().predicted(), change);
                return Geometry.scaled(sign / axes.step(axis), change);
            } catch (NumericalFailure e) {
                // If both ways fail, this Hessian says nothing of the axis. That costs speed alone: kernels are exact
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

    /** The curvature from slices that cover all axes; empty if the model failed at the field itself. */
    Curvature assemble(double[] field, List<Slice> slices) {
        long solves = slices.stream().mapToLong(Slice::solves).sum();
        double[][] columns = new double[axes.count()][];
        for (Slice slice : slices) {
            if (slice.predicted.length == 0) {
                return Curvature.none(solves);
            }
            System.arraycopy(slice.columns, 0, columns, slice.firstAxis, slice.columns.length);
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
        double[][] root = new double[predicted.length][axes.count()];
        for (int axis = 0; axis < axes.count(); axis++) {
            double[] column = fisher.times(columns[axis]);
            for (int i = 0; i < root.length; i++) {
                root[i][axis] = column[i];
            }
        }
        return new Curvature(1, ofRoot(root), field, axes.gradient(gradient), solves);
    }

    private Geometry ofRoot(double[][] root) {
        if (axes instanceof Axes.OfModes modes) {
            return modes.ofRoot(root, local.truncation());
        }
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
        double[] gradient = new double[axes.count()];
        double[][] hessian = new double[axes.count()][axes.count()];
        for (int j = 0; j < axes.count(); j++) {
            gradient[j] = orZero((misfits[j][1] - misfits[j][0]) / (2 * axes.step(j)));
            hessian[j][j] = orZero((misfits[j][1] - 2 * centre + misfits[j][0]) / (axes.step(j) * axes.step(j)));
            for (int i = 0; i < j; i++) {
                hessian[i][j] = orZero(
                        (misfits[j][i + 2] - misfits[j][1] - misfits[i][1] + centre) / (axes.step(i) * axes.step(j)));
                hessian[j][i] = hessian[i][j];
            }
        }
        Geometry geometry = axes instanceof Axes.OfModes modes
                ? modes.ofHessian(hessian, local.truncation())
                : ofAction(directions -> Dense.multiply(hessian, directions));
        return new Curvature(1, geometry, field, axes.gradient(gradient), solves);
    }

    /** An entry that a failed solve has left unknown is taken as flat. */
    private static double orZero(double entry) {
        return Double.isNaN(entry) ? 0 : entry;
    }

    private Geometry ofAction(Hessian hessian) {
        return RandomizedEigensolver.solve(target, hessian, local.truncation(), local.seed());
    }
}
