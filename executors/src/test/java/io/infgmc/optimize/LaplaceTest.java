package io.infgmc.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.posterior.Target;
import io.infgmc.toy.Matrices;
import io.infgmc.toy.Toy;
import io.infgmc.toy.Toy.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LaplaceTest {
    private static LocalGeometry local(int maxRank) {
        return new LocalGeometry(LocalGeometry.Eigensolver.AUTO, new Truncation(1e-5, maxRank), 1e-4, 1);
    }

    private static Laplace laplace(Toy toy, Offer offer) {
        return Laplace.of(toy.problem(offer), local(99), (iterate, count) -> {});
    }

    @ParameterizedTest
    @EnumSource
    void itIsExactForALinearModel(Offer offer) {
        Toy toy = Toy.linear(1, 7, 4);
        RealMatrix factor = MatrixUtils.createRealMatrix(toy.factor());
        RealMatrix covariance = factor.multiply(toy.posteriorCovariance(1)).multiply(factor.transpose());
        double[] sds = new double[toy.dimension()];
        Arrays.setAll(sds, i -> Math.sqrt(covariance.getEntry(i, i)));
        // The toy's log likelihood leaves out the noise's normalising constant.
        double omitted = offer.isLogLikelihood()
                ? Arrays.stream(toy.sds())
                        .map(sd -> -0.5 * Math.log(2 * Math.PI * sd * sd))
                        .sum()
                : 0;

        Laplace laplace = laplace(toy, offer);

        assertThat(laplace.converged()).isTrue();
        assertThat(laplace.iterations()).isLessThanOrEqualTo(3);
        assertThat(laplace.map().field()).containsExactly(toy.field(toy.posteriorMean(1)), within(1e-6));
        assertThat(laplace.sd()).containsExactly(sds, within(1e-6));
        assertThat(laplace.logEvidence() + omitted).isCloseTo(logEvidence(toy), within(1e-5));
    }

    /** The data's density under N(A mean, A C Aᵀ + Σ). */
    private static double logEvidence(Toy toy) {
        RealMatrix forward = MatrixUtils.createRealMatrix(toy.linear());
        RealMatrix root = forward.multiply(MatrixUtils.createRealMatrix(toy.factor()));
        RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(toy.sds()).power(2);
        double[][] covariance = root.multiply(root.transpose()).add(noise).getData();
        return Math.log(
                new MultivariateNormalDistribution(forward.operate(toy.mean()), covariance).density(toy.data()));
    }

    /** Without an adjoint the gradient is good to the difference step, 1e-4, times the curvature. */
    @ParameterizedTest
    @EnumSource
    void itDescendsToAStationaryPointOfACurvedPosterior(Offer offer) {
        for (int seed = 0; seed < 10; seed++) {
            Toy toy = Toy.curved(seed, 8, 5).withNoise(i -> 0.05);
            List<Double> objectives = new ArrayList<>();

            Laplace laplace = Laplace.of(toy.problem(offer), local(99), (at, count) -> objectives.add(-at.objective()));

            double[] map = laplace.map().field();
            RealVector position = toy.whiten(map);
            assertThat(laplace.converged()).isTrue();
            assertThat(objectives).isSorted();
            assertThat(laplace.objective())
                    .isCloseTo(toy.misfit(map) + 0.5 * position.dotProduct(position), within(1e-8));
            assertThat(newtonDistance(toy, map, position)).isLessThan(0.01);
        }
    }

    /** How far, in posterior sds, a Gauss-Newton step would go. */
    private static double newtonDistance(Toy toy, double[] field, RealVector displacement) {
        RealVector gradient = toy.whitenedGradient(field).add(displacement);
        return Matrices.apply(toy.whitenedHessian(field), value -> 1 / Math.sqrt(1 + value))
                .operate(gradient)
                .getNorm();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void conjugateGradientsMakeUpForALowRank(int rank) {
        Toy toy = Toy.linear(2, 20, 12).withNoise(i -> 0.02);

        Laplace laplace = Laplace.of(toy.problem(Offer.BOTH), local(rank), (iterate, count) -> {});

        assertThat(laplace.map().field()).containsExactly(toy.field(toy.posteriorMean(1)), within(1e-3));
    }

    @Test
    void fromAPriorDrawTheSearchMinimisesAboutThatDraw() {
        Toy toy = Toy.curved(3, 8, 5);
        Target target = toy.open(Offer.BOTH);
        double[] origin = toy.priorDraw(new SplittableRandom(1));
        GaussNewton search = new GaussNewton(target, 1e-10);
        Iterate iterate = Iterate.at(origin, 0);
        for (int i = 0; i < GaussNewton.MAP_ITERATIONS && !iterate.finished(); i++) {
            iterate = search.step(iterate, local(99).curvature(target, iterate.field()));
        }

        RealVector displacement = toy.whiten(iterate.field()).subtract(toy.whiten(origin));
        assertThat(newtonDistance(toy, iterate.field(), displacement)).isLessThan(1e-4);
        assertThat(iterate.solves()).isEqualTo(target.solves());
    }

    @Test
    void aMapPointBeyondWhereTheModelWorksIsNotCalledConverged() {
        Toy free = Toy.linear(1, 7, 4);
        Toy toy = free.posteriorMean(1).getEntry(0) > 0 ? free : mirrored(free);
        double halfway = (toy.mean()[0] + toy.field(toy.posteriorMean(1))[0]) / 2;

        Laplace laplace = laplace(toy.withWall(halfway), Offer.BOTH);

        assertThat(laplace.converged()).isFalse();
        assertThat(laplace.map().field()[0]).isLessThanOrEqualTo(halfway);
    }

    /** The linear toy whose posterior is that of -u. */
    private static Toy mirrored(Toy toy) {
        double[] mean = Arrays.stream(toy.mean()).map(value -> -value).toArray();
        double[] data = Arrays.stream(toy.data()).map(value -> -value).toArray();
        return new Toy(mean, toy.factor(), toy.linear(), toy.bent(), data, toy.sds(), toy.wall());
    }

    @Test
    void aModelThatFailsAtThePriorMeanStopsWithItsReason() {
        assertThatThrownBy(() -> laplace(Toy.linear(1, 3, 2).withWall(-99), Offer.BOTH))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("Beyond the wall.");
    }
}
