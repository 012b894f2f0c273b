package io.infgmc.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.geometry.LocalGeometry.Eigensolver;
import io.infgmc.posterior.Target;
import io.infgmc.toy.Matrices;
import io.infgmc.toy.Toy;
import io.infgmc.toy.Toy.Offer;
import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

final class GeometryChecks {
    static final double DIFFERENCE_STEP = 1e-5;

    private GeometryChecks() {}

    static LocalGeometry local(Eigensolver eigensolver, Truncation truncation) {
        return new LocalGeometry(eigensolver, truncation, DIFFERENCE_STEP, 1);
    }

    static Curvature exact(Toy toy, double[] field, Truncation truncation) {
        return local(Eigensolver.EXACT, truncation).curvature(toy.open(Offer.ADJOINT), field);
    }

    /** U = C Z and ZᵀU = I, on which the kernels' exactness rests, and λ descending. */
    static void assertWellFormed(Toy toy, Geometry geometry, double tolerance) {
        Target target = toy.open(Offer.VALUES);
        for (int k = 0; k < geometry.rank(); k++) {
            RealVector dual = Matrices.vector(geometry.dualBasis()[k]);
            assertThat(target.covarianceTimes(dual.toArray())).containsExactly(geometry.basis()[k], within(tolerance));
            for (int j = 0; j < geometry.rank(); j++) {
                assertThat(dual.dotProduct(Matrices.vector(geometry.basis()[j])))
                        .isCloseTo(j == k ? 1 : 0, within(tolerance));
            }
        }
        assertThat(Arrays.stream(geometry.eigenvalues()).map(value -> -value).toArray())
                .isSorted();
    }

    /** The geometry is well formed and stands for this whitened Hessian, to a relative tolerance. */
    static void assertStandsFor(Toy toy, Geometry geometry, RealMatrix hessian, double tolerance) {
        assertWellFormed(toy, geometry, 1e-8);
        assertThat(Matrices.distance(toy.whitenedHessian(geometry), hessian))
                .isLessThan(tolerance * (1 + hessian.getFrobeniusNorm()));
    }
}
