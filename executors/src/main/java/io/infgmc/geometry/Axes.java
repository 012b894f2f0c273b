package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.SymmetricEigen;
import io.infgmc.posterior.Target;
import java.util.Arrays;

/** {@link Directions}, made ready for one thread to step along. */
sealed interface Axes {
    static Axes of(Target target, LocalGeometry local) {
        if (!local.directions().areNodes()) {
            return new OfModes(target, FieldModes.of(target, local.directions(), local.seed()), local.differenceStep());
        }
        // A node that the prior fixes never moves, so any step will do there.
        return new OfNodes(Arrays.stream(target.problem().prior().variances())
                .map(variance -> local.differenceStep() * (variance > 0 ? Math.sqrt(variance) : 1))
                .toArray());
    }

    int count();

    /** The change of the field for one unit along an axis. */
    double[] direction(int axis);

    /** The step of a difference, in those units. */
    double step(int axis);

    /** A new field, one step away. */
    double[] moved(double[] field, int axis, int sign);

    /** The gradient by the field that has these slopes along the axes. */
    double[] gradient(double[] slopes);

    /** One axis for each node. */
    record OfNodes(double[] steps) implements Axes {
        @Override
        public int count() {
            return steps.length;
        }

        @Override
        public double[] direction(int axis) {
            double[] unit = new double[steps.length];
            unit[axis] = 1;
            return unit;
        }

        @Override
        public double step(int axis) {
            return steps[axis];
        }

        @Override
        public double[] moved(double[] field, int axis, int sign) {
            double[] moved = field.clone();
            moved[axis] += sign * steps[axis];
            return moved;
        }

        @Override
        public double[] gradient(double[] slopes) {
            return slopes;
        }
    }

    /** One for each of some {@link FieldModes}. Their coordinates are standard normal under the prior. */
    record OfModes(Target target, double[][] modes, double step) implements Axes {
        @Override
        public int count() {
            return modes.length;
        }

        @Override
        public double[] direction(int axis) {
            return target.covarianceTimes(modes[axis]);
        }

        @Override
        public double step(int axis) {
            return step;
        }

        @Override
        public double[] moved(double[] field, int axis, int sign) {
            double[] moved = field.clone();
            Dense.addScaled(sign * step, direction(axis), moved);
            return moved;
        }

        @Override
        public double[] gradient(double[] slopes) {
            double[] gradient = new double[target.dimension()];
            Dense.addCombination(modes, slopes, gradient);
            return gradient;
        }

        /** The geometry of the Hessian that is B Bᵀ in these coordinates, from the columns of B, which it overwrites. */
        Geometry ofRoot(double[][] root, Truncation truncation) {
            CompactRoot compact = new CompactRoot(/* length= */ count(), /* count= */ root.length);
            Arrays.stream(root).forEach(compact::add);
            Geometry found = Geometry.ofRoot(compact.columns(), compact.columns(), truncation);
            return lifted(found.eigenvalues(), found.basis(), truncation);
        }

        /** The geometry of a symmetric Hessian in these coordinates. */
        Geometry ofHessian(double[][] hessian, Truncation truncation) {
            SymmetricEigen eigen = SymmetricEigen.of(hessian);
            return lifted(
                    Arrays.copyOf(eigen.values(), truncation.rankOf(eigen.values())), eigen.vectors(), truncation);
        }

        /** Its directions are made dual anew, so that a kernel's exactness does not rest on that of the modes. */
        private Geometry lifted(double[] values, double[][] vectors, Truncation truncation) {
            double[][] root = new double[values.length][];
            Arrays.setAll(root, k -> Geometry.scaled(Math.sqrt(values[k]), vectors[k]));
            return Geometry.ofRoot(target, Dense.multiply(modes, root), truncation);
        }
    }
}
