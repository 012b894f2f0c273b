package io.infgmc.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ModelContract;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.model.elliptic.Side;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.prior.transform.Transforms;
import io.infgmc.space.Points;
import io.infgmc.testing.StubModel;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class ParameterizationTest {
    private static final ForwardModel MODEL = EllipticModel.builder()
            .cells(2, 2)
            .head(Side.WEST, Distribution.normal(1, 0.5))
            .head(Side.EAST, 0)
            .headSensor(0.3, 0.4)
            .headSensor(0.7, 0.6)
            .fieldSensor(0.5, 0.2)
            .build();
    private static final Points NODES = MODEL.nodes().orElseThrow();
    private static final double[] DATA = {0.6, 0.2, 0.9};
    private static final double[][] COVARIANCE = {{0.04, 0.01, -0.02}, {0.01, 0.01, 0}, {-0.02, 0, 0.09}};
    private static final List<String> GROUPS = List.of("heads", "heads", "slug");

    private static FieldPrior prior(int pattern, int transform) {
        double[] mean = StubModel.each(NODES.count(), node -> 0.01 * node);
        double[] sd = StubModel.each(NODES.count(), node -> 0.5 + 0.01 * node);
        FieldPrior prior = List.of(
                        FieldPrior.of(Priors.exponential(NODES, mean, sd, 0.4)),
                        FieldPrior.matern(NODES, mean, sd, 1.5, Distribution.uniform(0.1, 0.9)),
                        FieldPrior.besov(NODES, mean, sd, 0.5))
                .get(pattern)
                .withSd(Distribution.logNormal(0.7, 0.3))
                .withMean(Distribution.normal(-0.2, 0.3));
        return switch (transform) {
            case 0 -> prior;
            case 1 -> prior.transformed(Transforms.exp());
            case 2 -> prior.transformed(Transforms.bounds(-1, 2));
            default -> prior.transformed(Transforms.levels(new double[] {1, -1, 0}, new double[] {-0.3, 0.4}, 0.3));
        };
    }

    private static Observations noise(int shape) {
        Observations data = List.of(
                        Observations.ofUnknownSd(DATA, Distribution.uniform(0.05, 0.4)),
                        Observations.of(DATA, new double[] {0.2, 0.1, 0.3}).withStudentT(3),
                        Observations.ofCovariance(DATA, COVARIANCE))
                .get(shape);
        return data.scaledBy(Distribution.logNormal(2, 0.5), GROUPS);
    }

    @Property(tries = 36, seed = "1")
    void everyCombinationHasItsDerivatives(
            @ForAll @IntRange(max = 2) int pattern,
            @ForAll @IntRange(max = 3) int transform,
            @ForAll @IntRange(max = 2) int shape) {
        Random random = new Random(1);
        Problem problem = Problem.of(MODEL, prior(pattern, transform), noise(shape));
        Target target = Target.open(problem);
        double[] sampled = target.field(target.drawNoise(random));
        ModelContract.assertDerivatives(problem.model(), sampled, 2, random);
        ModelContract.assertSecondOrder(problem.model(), sampled, 2, random);

        double[] gradient = target.solve(sampled).state(true).gradient();
        for (int place = NODES.count() - 1; place < sampled.length; place++) {
            double[] misfits = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = sampled.clone();
                moved[place] += (2 * side - 1) * 1e-5;
                misfits[side] = target.solve(moved).state().misfit();
            }
            assertThat(gradient[place])
                    .isCloseTo((misfits[1] - misfits[0]) / 2e-5, within(1e-6 * (1 + Math.abs(gradient[place]))));
        }
    }

    @Property(tries = 9, seed = "2")
    void aFieldHasItsSampledVector(@ForAll @IntRange(max = 2) int pattern, @ForAll @IntRange(max = 2) int transform) {
        Problem problem = Problem.of(MODEL, prior(pattern, transform), noise(0));
        double[] field = StubModel.each(NODES.count(), node -> 1 + 0.6 * Math.sin(node));
        double[] sampled = problem.parameterization().sampledOf(field);
        assertArrayEquals(field, Target.open(problem).fieldAt(sampled).values(), 1e-8);
    }

    @Test
    void theLikelihoodIsTheNormalisedDensityAtAnyLevels() {
        double[] predicted = {0.5, 0.35, 3};
        double[] numbers = {1, 0.7, 4};
        double[] scales = {0.7, 0.7, 4};
        FieldPrior known = FieldPrior.of(Priors.exponential(NODES, 0, 1, 0.4));

        Problem heavy = Problem.of(MODEL, known, noise(1));
        double[] sds = {0.2 * 0.7, 0.1 * 0.7, 0.3 * 4};
        assertArrayEquals(sds, heavy.noiseSds(numbers), 1e-15);
        assertLogLikelihood(
                heavy,
                heavy.outputs(predicted, numbers),
                StubModel.sum(
                        3, i -> new TDistribution(3).logDensity((predicted[i] - DATA[i]) / sds[i]) - Math.log(sds[i])));

        Problem correlated = Problem.of(MODEL, known, noise(2));
        double[][] scaled = new double[3][];
        Arrays.setAll(scaled, i -> StubModel.each(3, j -> scales[i] * scales[j] * COVARIANCE[i][j]));
        assertLogLikelihood(
                correlated,
                correlated.outputs(predicted, numbers),
                Math.log(new MultivariateNormalDistribution(predicted, scaled).density(DATA)));
        assertThat(correlated.parameterization().unknowns())
                .extracting(Unknown::key)
                .containsExactly("model.head.west", "data.noise-scale.heads", "data.noise-scale.slug");
    }

    private static void assertLogLikelihood(Problem problem, double[] outputs, double expected) {
        assertThat(problem.logNormalizer() - problem.misfit(outputs)).isCloseTo(expected, within(1e-9));
        assertThat(Arrays.stream(problem.likelihood().pointwise(outputs)).sum()).isCloseTo(expected, within(1e-9));
    }

    /** The Fisher information is the covariance of the slopes, over data that are drawn at the same outputs. */
    @Test
    void correlatedNoiseIsDrawnAsItsFisherRootSays() {
        Problem problem =
                Problem.of(MODEL, Priors.exponential(NODES, 0, 1, 0.4), Observations.ofCovariance(DATA, COVARIANCE));
        Random random = new Random(3);
        int draws = 20_000;
        double[][] products = new double[3][3];
        for (int draw = 0; draw < draws; draw++) {
            double[] white =
                    problem.likelihood().fisherRoot().orElseThrow().times(problem.drawNoise(new double[1], random));
            for (int i = 0; i < 3; i++) {
                Dense.addScaled(white[i] / draws, white, products[i]);
            }
        }
        for (int i = 0; i < 3; i++) {
            int row = i;
            assertArrayEquals(StubModel.each(3, j -> j == row ? 1 : 0), products[i], 4 * Math.sqrt(2.0 / draws));
        }
    }

    @Property(tries = 50, seed = "4")
    void aDistributionHasItsQuantiles(@ForAll @DoubleRange(min = -5, max = 5) double normal) {
        double probability =
                new org.apache.commons.math3.distribution.NormalDistribution().cumulativeProbability(normal);
        assertThat(Distribution.uniform(-2, 6).value(normal)).isCloseTo(-2 + 8 * probability, within(1e-12));
        for (Distribution prior :
                List.of(Distribution.normal(3, 2), Distribution.logNormal(3, 2), Distribution.uniform(-2, 6))) {
            assertThat(prior.normalOf(prior.value(normal))).isCloseTo(normal, within(1e-8));
        }
    }

    @Test
    void impossibleNoiseIsRefused() {
        assertThatThrownBy(() -> Observations.ofUnknownSd(DATA, Distribution.normal(1, 0.1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("below zero");
        assertThatThrownBy(() -> Observations.ofCovariance(new double[2], new double[][] {{1, 1}, {1, 1}}))
                .hasMessageContaining("not positive definite");
        assertThatThrownBy(() -> Observations.ofCovariance(new double[2], new double[][] {{1, 0.5}, {0, 1}}))
                .hasMessageContaining("symmetric");
        assertThatThrownBy(() -> Observations.ofCovariance(DATA, COVARIANCE).withStudentT(4))
                .hasMessageContaining("must be Gaussian");
    }
}
