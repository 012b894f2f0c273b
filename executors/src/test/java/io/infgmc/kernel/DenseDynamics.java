package io.infgmc.kernel;

import static io.infgmc.toy.Matrices.identity;

import io.infgmc.geometry.Geometry;
import io.infgmc.toy.Matrices;
import io.infgmc.toy.Toy;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A kernel's dynamics as the paper writes them: whitened, with dense matrices and the whole Hamiltonian. */
record DenseDynamics(Rig rig) {
    private record Metric(RealMatrix hessian, RealMatrix projector) {
        RealMatrix precision() {
            return identity(hessian.getRowDimension()).add(hessian);
        }
    }

    private Metric metric(RealVector position) {
        Toy toy = rig.toy();
        Geometry global = rig.tuning().geometry();
        RealMatrix projector = toy.whitenedProjector(global);
        if (!rig.spec().type().isPositionDependent()) {
            return new Metric(toy.whitenedHessian(global), projector);
        }
        RealMatrix hessian = toy.whitenedHessian(toy.field(position)).scalarMultiply(temperature());
        if (rig.spec().priorBased()) {
            return new Metric(projector.multiply(hessian).multiply(projector), projector);
        }
        int rank = Math.min(rig.spec().local().truncation().maxRank(), toy.data().length);
        return new Metric(
                Matrices.applyToLeading(hessian, rank, value -> value),
                Matrices.applyToLeading(hessian, rank, value -> 1));
    }

    private double temperature() {
        return rig.tuning().temperature();
    }

    /** K^½ ξ. */
    RealVector velocity(RealVector position, RealVector noise) {
        return Matrices.apply(metric(position).precision(), value -> 1 / Math.sqrt(value))
                .operate(noise);
    }

    /** K (H v - s(γ) ∇Φ), or the centre for a centred kernel. */
    RealVector force(RealVector position) {
        if (rig.spec().isCentred()) {
            RealVector centre = position.mapMultiply(0);
            double[][] basis = rig.tuning().geometry().basis();
            for (int k = 0; k < basis.length; k++) {
                centre = centre.combine(1, rig.tuning().centre()[k], rig.toy().whitenDirection(basis[k]));
            }
            return centre;
        }
        Metric metric = metric(position);
        RealVector gradient =
                rig.toy().whitenedGradient(rig.toy().field(position)).mapMultiply(temperature());
        RealVector inside = metric.projector.operate(gradient);
        RealVector used = inside.combine(
                rig.spec().subspaceGradient() ? 1 : 0,
                rig.spec().complementGradient() ? 1 : 0,
                gradient.subtract(inside));
        return Matrices.inverse(metric.precision())
                .operate(metric.hessian.operate(position).subtract(used));
    }

    /** Minus the log density of the position, and of the velocity under N(0, K). */
    double hamiltonian(RealVector position, RealVector velocity) {
        RealMatrix precision = metric(position).precision();
        double logDeterminant =
                Arrays.stream(Matrices.eigenvalues(precision)).map(Math::log).sum();
        return potential(position) + 0.5 * (velocity.dotProduct(precision.operate(velocity)) - logDeterminant);
    }

    double potential(RealVector position) {
        return temperature() * rig.toy().misfit(rig.toy().field(position)) + 0.5 * position.dotProduct(position);
    }
}
