package io.infgmc.geometry;

import static io.infgmc.geometry.GeometryChecks.assertStandsFor;
import static io.infgmc.geometry.GeometryChecks.assertWellFormed;
import static io.infgmc.geometry.GeometryChecks.exact;
import static io.infgmc.geometry.GeometryChecks.local;
import static io.infgmc.toy.Matrices.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.geometry.LocalGeometry.Eigensolver;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import io.infgmc.toy.Matrices;
import io.infgmc.toy.Toy;
import io.infgmc.toy.Toy.Offer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Geometries of random toys, with fewer observations than nodes and with more, against dense algebra. */
class GeometryPropertiesTest {
    record Case(long seed, int dimension, int observations) {
        Toy toy() {
            return Toy.curved(seed, dimension, observations);
        }

        double[] field(int index) {
            return toy().priorDraw(new SplittableRandom(seed + index + 1));
        }

        int fullRank() {
            return Math.min(dimension, observations);
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Combinators.combine(
                        Arbitraries.longs(),
                        Arbitraries.integers().between(1, 12),
                        Arbitraries.integers().between(1, 12))
                .as(Case::new);
    }

    @Property(tries = 100, seed = "1")
    void bothEigensolversGiveTheWholeHessian(@ForAll("cases") Case c, @ForAll Eigensolver eigensolver) {
        Toy toy = c.toy();
        Curvature curvature = local(eigensolver, new Truncation(1e-9, 99)).curvature(toy.open(Offer.BOTH), c.field(0));

        assertThat(curvature.geometry().rank()).isEqualTo(c.fullRank());
        assertStandsFor(toy, curvature.geometry(), toy.whitenedHessian(c.field(0)), 1e-10);
        assertThat(curvature.gradient()).containsExactly(toy.gradient(c.field(0)), within(1e-10));
    }

    @Property(tries = 100, seed = "2")
    void truncationKeepsTheLeadingEigenpairs(@ForAll("cases") Case c, @ForAll @IntRange(max = 14) int maxRank) {
        RealMatrix hessian = c.toy().whitenedHessian(c.field(0));
        int rank = (int) Arrays.stream(Matrices.eigenvalues(hessian))
                .filter(value -> value > 1)
                .limit(maxRank)
                .count();

        Geometry geometry =
                exact(c.toy(), c.field(0), new Truncation(1, maxRank)).geometry();

        assertThat(geometry.rank()).isEqualTo(rank);
        assertStandsFor(c.toy(), geometry, Matrices.applyToLeading(hessian, rank, value -> value), 1e-10);
    }

    @Property(tries = 100, seed = "3")
    void mergingInATreeGivesTheWeightedMean(@ForAll("cases") Case c) {
        Toy toy = c.toy();
        RealMatrix hessian = MatrixUtils.createRealMatrix(c.dimension, c.dimension);
        var gradient = Matrices.vector(new double[c.dimension]);
        var field = gradient;
        Curvature[] parts = new Curvature[3];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = exact(toy, c.field(i), Truncation.NONE).withWeight(i + 1);
            hessian = hessian.add(toy.whitenedHessian(c.field(i)).scalarMultiply((i + 1) / 6.0));
            gradient = gradient.combine(1, (i + 1) / 6.0, Matrices.vector(toy.gradient(c.field(i))));
            field = field.combine(1, (i + 1) / 6.0, Matrices.vector(c.field(i)));
        }

        Curvature pair = Curvature.merge(List.of(parts[0], Curvature.none(7), parts[1]), Truncation.NONE);
        Curvature merged = Curvature.merge(List.of(pair, parts[2]), new Truncation(1e-9, 99));

        assertStandsFor(toy, merged.geometry(), hessian, 1e-8);
        assertThat(merged.weight()).isEqualTo(6);
        assertThat(merged.solves()).isEqualTo(7 + 3L * (2 + c.observations));
        assertThat(merged.gradient()).containsExactly(gradient.toArray(), within(1e-9));
        assertThat(merged.field()).containsExactly(field.toArray(), within(1e-12));
    }

    @Property(tries = 100, seed = "4")
    void forstnerDistanceIsThatOfTheDenseMatrices(
            @ForAll("cases") Case c,
            @ForAll @IntRange(max = 8) int firstRank,
            @ForAll @IntRange(max = 8) int secondRank) {
        Toy toy = c.toy();
        Geometry first = exact(toy, c.field(0), new Truncation(0, firstRank)).geometry();
        Geometry second = exact(toy, c.field(1), new Truncation(0, secondRank)).geometry();

        assertForstner(toy, first, second);
        assertForstner(toy, second, first);
        // An error of 1e-12 in ZᵀU reads as an angle of 1e-6, which the distance weighs by √λ.
        double largest = first.rank() == 0 ? 0 : first.eigenvalues()[0];
        assertThat(Forstner.distance(first, first)).isLessThan(1e-6 * Math.sqrt(1 + largest));
    }

    /** A variance above the prior's is an eigenvalue below zero. */
    @Property(tries = 100, seed = "5")
    void aGeometryTakesOnAnyCovariance(@ForAll("cases") Case c) {
        Toy toy = c.toy();
        Geometry geometry = exact(toy, c.field(0), new Truncation(1e-9, 99)).geometry();
        int rank = geometry.rank();
        RealMatrix root = Matrices.normals(new SplittableRandom(c.seed), rank, rank + 2, 0.5);
        RealMatrix covariance = root.multiply(root.transpose());
        RealMatrix basis = MatrixUtils.createRealMatrix(Arrays.stream(geometry.basis())
                .map(column -> toy.whitenDirection(column).toArray())
                .toArray(double[][]::new));

        Geometry fitted = geometry.withCovariance(covariance.getData());

        RealMatrix hessian = Matrices.inverse(covariance).subtract(identity(rank));
        assertStandsFor(toy, fitted, basis.transpose().multiply(hessian).multiply(basis), 1e-8);
        assertForstner(toy, geometry, fitted);
        assertForstner(toy, fitted, geometry);
    }

    private static void assertForstner(Toy toy, Geometry first, Geometry second) {
        RealMatrix scale = Matrices.apply(toy.whitenedHessian(first), value -> 1 / Math.sqrt(1 + value));
        RealMatrix pencil = scale.multiply(identity(toy.dimension()).add(toy.whitenedHessian(second)))
                .multiply(scale);
        double expected =
                Matrices.vector(Matrices.eigenvalues(pencil)).map(Math::log).getNorm();
        assertThat(Forstner.distance(first, second)).isCloseTo(expected, within(1e-6));
    }

    @Property(tries = 100, seed = "6")
    void priorBasedGeometryIsTheHessianSeenFromThePriorsModes(
            @ForAll("cases") Case c, @ForAll @IntRange(min = 4, max = 14) int rank, @ForAll boolean tangent) {
        Toy toy = c.toy();
        Target target = toy.open(tangent ? Offer.BOTH : Offer.ADJOINT);
        RealMatrix factor = MatrixUtils.createRealMatrix(toy.factor());
        RealMatrix projector =
                Matrices.applyToLeading(factor.transpose().multiply(factor), Math.min(rank, c.dimension), value -> 1);

        Geometry modes = RandomizedEigensolver.priorModes(target, rank, 1);
        Solution solution = target.solve(c.field(0));
        Geometry geometry = local(Eigensolver.AUTO, Truncation.NONE).within(modes, target, solution, solution.state());

        assertWellFormed(toy, modes, 1e-9);
        assertThat(Matrices.distance(toy.whitenedProjector(geometry), projector))
                .isLessThan(1e-8);
        assertStandsFor(
                toy,
                geometry,
                projector.multiply(toy.whitenedHessian(c.field(0))).multiply(projector),
                1e-8);
    }

    /** A forward difference errs by about its step, 1e-4. A log likelihood gives the positive part of the full Hessian. */
    @Property(tries = 200, seed = "7")
    void differencesGiveTheCurvatureOfAnyKindOfModel(@ForAll("cases") Case c, @ForAll Offer offer) {
        Toy toy = c.toy();
        double[] field = c.field(0);
        Target target = toy.open(offer);
        LocalGeometry local = new LocalGeometry(Eigensolver.AUTO, new Truncation(1e-4, 99), 1e-4, 1);
        RealMatrix expected = offer.isLogLikelihood()
                ? Matrices.apply(toy.whitenedFullHessian(field), value -> Math.max(0, value))
                : toy.whitenedHessian(field);

        Curvature curvature = local.curvature(target, field);

        double scale = 1 + toy.whitenedHessian(field).getFrobeniusNorm();
        assertWellFormed(toy, curvature.geometry(), 1e-8);
        assertThat(Matrices.distance(toy.whitenedHessian(curvature.geometry()), expected))
                .isLessThan(5e-3 * scale);
        assertThat(curvature.gradient()).containsExactly(toy.gradient(field), within(5e-3 * scale));
        assertThat(curvature.solves()).isEqualTo(target.solves());
    }

    @Property(tries = 50, seed = "8")
    void slicesOfDifferencesAssembleToTheSameBitsAndCost(@ForAll("cases") Case c, @ForAll boolean logLikelihood) {
        Target target = c.toy().open(logLikelihood ? Offer.LOG_LIKELIHOOD : Offer.VALUES);
        DifferenceSource source = new DifferenceSource(local(Eigensolver.AUTO, new Truncation(0.01, 99)));
        double[] field = c.field(0);

        Curvature whole = source.at(target, field);
        int shares = Math.min(2, source.mostShares(target.problem()));
        Curvature sliced = source.assemble(
                target,
                field,
                IntStream.range(0, shares)
                        .mapToObj(index -> source.share(target, field, index, shares))
                        .toList());

        assertThat(sliced).usingRecursiveComparison().isEqualTo(whole);
        assertThat(whole.solves()).isEqualTo(Directions.NODES.solves(target.problem()));
    }

    @Property(tries = 50, seed = "9")
    void oneNewtonStepFindsTheMeanOfAGaussianPosterior(@ForAll("cases") Case c) {
        Toy toy = Toy.linear(c.seed, c.dimension, c.observations);
        Curvature curvature = exact(toy, c.field(0), new Truncation(1e-9, 99));
        Geometry tempered = curvature.geometry().tempered(0.3);

        assertThat(curvature.newtonPoint(tempered, toy.mean(), 0.3))
                .containsExactly(tempered.coordinates(toy.colour(toy.posteriorMean(0.3))), within(1e-8));
    }
}
