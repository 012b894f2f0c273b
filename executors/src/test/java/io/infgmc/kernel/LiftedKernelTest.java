package io.infgmc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.chain.Starts;
import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.lift.Lift;
import io.infgmc.lift.LiftSurvey;
import io.infgmc.lift.Surface;
import io.infgmc.lift.SurfaceFit;
import io.infgmc.lift.SurfacePath;
import io.infgmc.optimize.Iterate;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.testing.Parabola;
import io.infgmc.testing.StubModel;
import io.infgmc.toy.Toy;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link KernelContractTest} cannot ask of every kernel. Each comparison allows 5 standard errors. */
class LiftedKernelTest {
    private static final int DRAWS = 10_000;
    private static final double STEP = Steps.ofAngle(0.6);
    private static final LocalGeometry HESSIANS =
            new LocalGeometry(LocalGeometry.Eigensolver.EXACT, Truncation.NONE, 1e-3, 1);

    private static Kernel kernel(Target target) {
        Tuning tuning = Tuning.of(Geometry.NONE, target.problem().prior().mean());
        return KernelSpec.of(KernelType.LIFTED, HESSIANS).open(target, tuning);
    }

    private static double[][] chain(Target target) {
        Kernel kernel = kernel(target);
        RandomGenerator random = new SplittableRandom(1);
        double[] start = new double[target.dimension()];
        start[0] = Parabola.DATUM;
        State state = target.solve(start).state();
        double[][] draws = new double[DRAWS][];
        for (int draw = -100; draw < DRAWS; draw++) {
            state = kernel.transition(state, STEP, random).state();
            draws[Math.max(0, draw)] = state.field();
        }
        return draws;
    }

    private static Marginal marginal(double[][] draws, ToDoubleFunction<double[]> function) {
        return new Diagnostics(1, DRAWS)
                .of(new double[][] {Arrays.stream(draws).mapToDouble(function).toArray()});
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-8})
    void theNoiseChangesNeitherTheAnswerNorMuchOfTheCost(double noise) {
        Parabola parabola = new Parabola(noise);
        Target target = Target.open(parabola.problem());
        double[][] draws = chain(target);

        Marginal squares = marginal(draws, u -> u[1] * u[1]);
        assertThat(squares.mean()).isCloseTo(parabola.mean(y -> y * y), within(5 * squares.mcseMean()));
        Marginal residuals = marginal(draws, u -> Math.pow((u[0] + u[1] * u[1] - Parabola.DATUM) / noise, 2));
        // The prior takes a share of under noise² from the residual's variance.
        assertThat(residuals.mean()).isCloseTo(1, within(5 * residuals.mcseMean() + noise * noise));
        // The plain kernel's solves for an effective draw grow as 1 / noise.
        assertThat(target.solves() / squares.essBulk()).isLessThan(200);
    }

    @Test
    void itServesHeavyTailsUnknownScalesAndRowsThatAreNotFitted() {
        StubModel model = new StubModel(
                3,
                2,
                u -> new double[] {u[0] + u[1] * u[1], u[2]},
                (u, output, node) -> output == 1 ? (node == 2 ? 1 : 0) : node == 0 ? 1 : node == 1 ? 2 * u[1] : 0);
        Observations data = Observations.of(
                        new double[] {3, Double.NaN}, new double[] {0.3, 0.3}, List.of(Role.FIT, Role.FORECAST))
                .withStudentT(4)
                .scaledBy(Distribution.logNormal(1, 0.5));
        Problem problem = Problem.of(model, FieldPrior.of(Parabola.PRIOR).withSd(Distribution.logNormal(1, 0.5)), data);
        Target target = Target.open(problem);
        double[][] draws = chain(target);

        // The reference weighs prior draws by their likelihood.
        RandomGenerator random = new SplittableRandom(2);
        State[] states = new State[200_000];
        Arrays.setAll(
                states,
                k -> target.solve(target.field(target.drawNoise(random))).state());
        double[] weights = StubModel.each(states.length, k -> Math.exp(-states[k].misfit()));
        double total = Arrays.stream(weights).sum();
        for (int place = 0; place < problem.dimension(); place++) {
            for (int power = 1; power <= 2; power++) {
                int at = place;
                int exponent = power;
                double[] values =
                        StubModel.each(states.length, k -> Math.pow(states[k].field()[at], exponent));
                double mean = StubModel.sum(values.length, k -> weights[k] * values[k]) / total;
                double error =
                        Math.sqrt(StubModel.sum(values.length, k -> Math.pow(weights[k] * (values[k] - mean), 2)))
                                / total;
                Marginal found = marginal(draws, u -> Math.pow(u[at], exponent));
                assertThat(found.mean()).isCloseTo(mean, within(5 * Math.hypot(error, found.mcseMean())));
            }
        }
    }

    @Test
    void withSecondDerivativesTheErrorInEnergyIsOfSecondOrder() {
        Toy toy = Toy.curved(1, 6, 3).withNoise(i -> 1e-4);
        Target target = toy.open(Toy.Offer.BOTH);
        double[] field = onTheSurface(target).field();
        double[] errors = StubModel.each(2, halvings -> {
            Surface surface = surface(target, Lift.ofAll(target.problem()), field);
            SurfacePath path = new SurfacePath(surface, surface.at(target.solve(field)), new SplittableRandom(1));
            assertThat(path.advance(0.02 / (1 << halvings), 20 << halvings)).isTrue();
            assertThat(path.forceError()).isZero();
            return path.stepError();
        });
        assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.1));
    }

    @Test
    void differencesOfAdjointsGiveTheSameForce() {
        Toy toy = Toy.curved(1, 6, 3).withNoise(i -> 1e-4);
        Target exact = toy.open(Toy.Offer.BOTH);
        Target plain = toy.open(Toy.Offer.ADJOINT);
        double[] field = onTheSurface(plain).field();
        Lift lift = Lift.ofAll(exact.problem());

        assertThat(LiftSurvey.volumeSlope(exact, lift, field, 1)).isEmpty();
        // A forward difference is off by about its step, 1e-4.
        assertThat(LiftSurvey.volumeSlope(plain, lift, field, 1))
                .containsExactly(
                        surface(exact, lift, field).at(exact.solve(field)).slope(), within(1e-3));
    }

    private static Surface surface(Target target, Lift lift, double[] field) {
        return new Surface(target, lift, 1, target.solve(field).state().predicted());
    }

    private static Iterate onTheSurface(Target target) {
        Iterate start = Starts.fromPrior(target, 1, 0, false);
        assertThat(target.solve(start.field()).state().misfit()).isGreaterThan(1e6);
        Iterate fitted = SurfaceFit.of(target, HESSIANS, start);
        assertThat(target.solve(fitted.field()).state().misfit()).isLessThan(1.5);
        return fitted;
    }

    @Test
    void onlyWhatSaysMoreThanThePriorIsLifted() {
        Toy toy = Toy.linear(1, 6, 4).withNoise(i -> i == 1 ? 1e-3 : 100);
        for (Toy.Offer offer : List.of(Toy.Offer.BOTH, Toy.Offer.ADJOINT)) {
            Lift lift = LiftSurvey.of(
                    List.<double[][]>of(LiftSurvey.responses(toy.open(offer), HESSIANS, toy.mean(), 1)), 10);
            assertThat(lift.rank()).isEqualTo(1);
            assertThat(Math.abs(lift.directions()[0][1])).isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void outputsThatAreRoughBesideTheNoiseCountAsFailures() {
        // The roughness is a hundredth of the noise, and differs from one double to the next.
        StubModel rough = new StubModel(
                1,
                1,
                u -> new double[] {u[0] + 1e-7 * new SplittableRandom(Double.doubleToLongBits(u[0])).nextDouble()},
                (u, output, node) -> 1);
        Target target = Target.open(Problem.of(
                rough, Priors.independent(new double[1], new double[] {1}), Observations.of(new double[1], 1e-5)));
        State from = target.solve(new double[1]).state();
        Transition transition = kernel(target).transition(from, STEP, new SplittableRandom(1));

        assertThat(transition.failed()).isTrue();
        assertThat(transition.state()).isSameAs(from);
    }
}
