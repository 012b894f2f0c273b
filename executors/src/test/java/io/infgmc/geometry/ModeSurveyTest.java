package io.infgmc.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.optimize.Laplace;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.prior.transform.Transforms;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.testing.Averages;
import io.infgmc.testing.StubModel;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Differences along modes, against the adjoint of the same model. */
class ModeSurveyTest {
    private static final int NODES = 1000;
    private static final int CAP = 300;
    private static final Averages SMOOTH = Averages.smooth(NODES, 0.02);
    private static final GaussianPrior EXPONENTIAL = Priors.exponential(SMOOTH.points(), 0.2, 1.0, 0.2);
    private static final GaussianPrior INDEPENDENT = Priors.independent(all(0), all(6));

    private static double[] all(double value) {
        return StubModel.each(NODES, i -> value);
    }

    private static LocalGeometry most(Problem problem, int cap) {
        return new LocalGeometry(
                LocalGeometry.Eigensolver.AUTO, new Truncation(0.01, 300), 1e-4, 1, Directions.within(problem, cap));
    }

    private static ModeSurvey.Choice choice(Problem problem, int cap) {
        return ModeSurvey.of(Target.open(problem), most(problem, cap));
    }

    /** Modes can only lose information, and the survey lets them lose 1. Its estimate scatters, hence 3. */
    private static ModeSurvey.Choice assertNearlyExact(Problem hidden, Problem exact) {
        Target target = Target.open(hidden);
        LocalGeometry local = most(hidden, CAP);
        local = local.withDifferenceStep(DifferenceStep.of(target, local).step());
        ModeSurvey.Choice choice = ModeSurvey.of(target, local);
        double[] mean = hidden.prior().mean();
        Curvature found = local.withDirections(choice.hessians()).curvature(target, mean);
        Geometry truth = local.curvature(Target.open(exact), mean).geometry();

        assertThat(choice.missed()).isZero();
        assertThat(found.solves()).isEqualTo(choice.hessians().solves(hidden)).isLessThanOrEqualTo(CAP);
        assertThat(found.geometry().rank()).isGreaterThanOrEqualTo(truth.rank());
        for (int k = 0; k < truth.rank(); k++) {
            double[] direction = truth.basis()[k];
            double lost = 1 - squaredLength(found.geometry().coordinates(direction));
            assertThat(truth.eigenvalues()[k] * lost).isBetween(-1e-6, 3.0);
            assertThat(found.geometry().eigenvalues()[k])
                    .isCloseTo(truth.eigenvalues()[k], within(3 + 0.01 * truth.eigenvalues()[k]));
            double[] unit = new double[found.geometry().rank()];
            unit[k] = 1;
            assertThat(found.geometry().coordinates(found.geometry().basis()[k]))
                    .containsExactly(unit, within(1e-9));
        }
        return choice;
    }

    private static ModeSurvey.Choice assertNearlyExact(ForwardModel model, Function<ForwardModel, Problem> pose) {
        return assertNearlyExact(pose.apply(model), pose.apply(LinearModel.of(SMOOTH.rows())));
    }

    private static ModeSurvey.Choice assertNearlyExact(ForwardModel model, GaussianPrior prior) {
        return assertNearlyExact(model, through -> Problem.of(through, prior, SMOOTH.observations()));
    }

    private static double squaredLength(double[] vector) {
        return Dense.dot(vector, vector);
    }

    @Test
    void aHessianCostsTheSameOnAFinerMesh() {
        Averages fine = Averages.smooth(5 * NODES, 0.02);
        ModeSurvey.Choice onFine = choice(fine.problem(Priors.exponential(fine.points(), 0.2, 1.0, 0.2)), CAP);
        ModeSurvey.Choice onCoarse = assertNearlyExact(SMOOTH.model(), EXPONENTIAL);

        // Counts double, so chance can part two surveys by that much.
        assertThat(onFine.hessians().modes())
                .isLessThanOrEqualTo(2 * onCoarse.hessians().modes());
        assertThat(onFine.solves()).isLessThan(100);
    }

    @Test
    void anIndependentPriorGetsCosines() {
        assertThat(assertNearlyExact(SMOOTH.model(), INDEPENDENT).hessians().waves())
                .isTrue();
    }

    @Test
    void cosinesAreAllDifferentAndTheLongestComeFirst() {
        Points points = Points.of(StubModel.each(200, i -> i % 20), StubModel.each(200, i -> Math.floorDiv(i, 20)));
        Problem problem = Averages.smooth(200, 1)
                .problem(Priors.exponential(points, 0.0, 1.0, 1))
                .withNodes(points);
        int[][] halfWaves = {{0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}, {2, 1}, {3, 0}};
        double[][] waves = new Cosines(problem).values(0, halfWaves.length);

        for (int k = 0; k < waves.length; k++) {
            int[] wave = halfWaves[k];
            assertThat(waves[k])
                    .containsExactly(
                            StubModel.each(
                                    200,
                                    i -> Math.cos(Math.PI * wave[0] * points.coordinate(i, 0) / 19)
                                            * Math.cos(Math.PI * wave[1] * points.coordinate(i, 1) / 9)),
                            within(1e-12));
        }
    }

    @Test
    void aPriorOfLowRankRunsOutOfModesAndLosesNothing() {
        double[][] covariance = new double[400][];
        Arrays.setAll(covariance, i -> StubModel.each(400, j -> Math.exp(-Math.pow((i - j) / 200.0, 2))));
        GaussianPrior prior = Priors.ofCovariance(new double[400], covariance);
        Averages few = Averages.smooth(400, 0.02);

        assertThat(assertNearlyExact(
                                few.problem(prior), Problem.of(LinearModel.of(few.rows()), prior, few.observations()))
                        .hessians()
                        .modes())
                .isLessThanOrEqualTo(FieldModes.BLOCK);
    }

    @Test
    void modesDoNotDependOnTheUnitsOfEachNode() {
        double[] units = StubModel.each(NODES, i -> i < NODES / 2 ? 1e-8 : 1e4);
        double[][] rows = Arrays.stream(SMOOTH.rows())
                .map(row -> StubModel.each(NODES, i -> row[i] / units[i]))
                .toArray(double[][]::new);
        Averages scaled = new Averages(rows, SMOOTH.data(), SMOOTH.noise());
        GaussianPrior prior = Priors.exponential(SMOOTH.points(), all(0), units, 0.2);

        assertNearlyExact(scaled.problem(prior), Problem.of(LinearModel.of(rows), prior, SMOOTH.observations()));
    }

    @Test
    void unknownNumbersAndATransformAreDifferencedToo() {
        FieldPrior prior = FieldPrior.matern(SMOOTH.points(), all(0), all(1), 0.5, Distribution.logNormal(0.2, 0.3))
                .withMean(Distribution.normal(0, 1))
                .transformed(Transforms.bounds(-1, 1));
        Observations data = Observations.ofUnknownSd(SMOOTH.data(), Distribution.logNormal(0.1, 0.5));

        assertNearlyExact(SMOOTH.model(), model -> Problem.of(model, prior, data));
    }

    @Test
    void roundedOutputsGetALongerStep() {
        double[][] rows = SMOOTH.rows();
        assertNearlyExact(
                new StubModel(
                        NODES,
                        5,
                        field -> Arrays.stream(Dense.project(rows, field))
                                .map(value -> Math.rint(1e5 * value) / 1e5)
                                .toArray()),
                EXPONENTIAL);
    }

    @Test
    void aTangentTakesThePlaceOfDifferences() {
        double[][] rows = SMOOTH.rows();
        // Differences of these outputs would find nothing.
        ForwardModel model = new StubModel(NODES, 5, field -> new double[5], (field, k, i) -> rows[k][i], true) {
            @Override
            public boolean hasAdjoint() {
                return false;
            }
        };

        assertNearlyExact(model, EXPONENTIAL);
    }

    @Test
    void aLogLikelihoodTakesPairsOfModes() {
        Averages mild = Averages.smooth(NODES, 0.3);
        Problem exact = Problem.of(LinearModel.of(mild.rows()), EXPONENTIAL, mild.observations());
        ForwardModel model =
                new StubModel(NODES, 1, field -> new double[] {-exact.misfit(Dense.project(mild.rows(), field))});

        assertNearlyExact(Problem.ofLogLikelihood(model, EXPONENTIAL), exact);
    }

    @Test
    void aModelThatFailsAtPriorDrawsIsSurveyedNearTheMean() {
        double[][] rows = SMOOTH.rows();
        ForwardModel model = new StubModel(NODES, 5, field -> {
            if (Arrays.stream(field).anyMatch(value -> Math.abs(value - 0.2) > 0.6)) {
                throw new NumericalFailure("Out of range.");
            }
            return Dense.project(rows, field);
        });

        assertThat(assertNearlyExact(model, EXPONENTIAL).hessians().modes()).isLessThan(CAP / 2);
    }

    @Test
    void whereNoModesServeItTakesTheNodesOrSaysWhatIsMissed() {
        Problem problem =
                Averages.rough(600, 0.1).problem(Priors.independent(new double[600], StubModel.each(600, i -> 1)));
        ModeSurvey.Choice capped = choice(problem, 100);

        assertThat(choice(problem, 601).hessians()).isEqualTo(Directions.NODES);
        assertThat(capped.hessians().modes()).isEqualTo(FieldModes.BLOCK);
        assertThat(capped.missed()).isGreaterThan(0.5);
    }

    @Test
    void aSmallProblemIsNotSurveyed() {
        Averages small = Averages.smooth(200, 0.02);

        assertThat(choice(small.problem(Priors.exponential(small.points(), 0.0, 1.0, 0.2)), CAP))
                .isEqualTo(ModeSurvey.Choice.of(Directions.NODES));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 50})
    void neitherSharesNorEarlierModesChangeABit(int shares) {
        Target fresh = Target.open(SMOOTH.problem(EXPONENTIAL));
        Target used = Target.open(SMOOTH.problem(EXPONENTIAL));
        FieldModes.of(used, new Directions(70, false), 1);
        DifferenceSource source =
                new DifferenceSource(most(fresh.problem(), CAP).withDirections(new Directions(40, false)));
        double[] field = EXPONENTIAL.mean();
        List<Differences.Slice> slices = IntStream.range(0, shares)
                .mapToObj(k -> source.share(used, field, k, shares))
                .toList();

        assertThat(source.assemble(used, field, slices))
                .usingRecursiveComparison()
                .isEqualTo(source.at(fresh, field));
    }

    @Test
    void theMapPointTakesHundredsOfSolves() {
        Problem problem = SMOOTH.problem(EXPONENTIAL);
        ModeSurvey.Choice choice = choice(problem, CAP);
        Laplace laplace = Laplace.of(
                problem, most(problem, CAP).withDirections(choice.hessians()), choice.starts(), (at, step) -> {});
        Averages.Posterior exact = SMOOTH.posterior(EXPONENTIAL);

        assertThat(laplace.converged()).isTrue();
        assertThat(laplace.solves()).isLessThan(NODES / 2);
        assertThat(laplace.logEvidence()).isCloseTo(exact.logEvidence(), within(0.05));
        for (int i = 0; i < NODES; i++) {
            assertThat(laplace.map().field()[i]).isCloseTo(exact.mean()[i], within(0.05 * exact.sd()[i]));
            assertThat(laplace.sd()[i]).isCloseTo(exact.sd()[i], within(0.05 * exact.sd()[i]));
        }
    }
}
