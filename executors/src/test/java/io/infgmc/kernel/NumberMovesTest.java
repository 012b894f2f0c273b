package io.infgmc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import io.infgmc.testing.LinearHierarchy;
import io.infgmc.testing.LinearHierarchy.Part;
import io.infgmc.testing.StubModel;
import java.util.EnumSet;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The moves of the numbers without any trajectory to help them, so that a wrong Jacobian has nowhere to hide. */
class NumberMovesTest {
    private static final LocalGeometry LOCAL =
            new LocalGeometry(LocalGeometry.Eigensolver.EXACT, Truncation.NONE, 1e-3, 1);
    private static final int DRAWS = 20_000;

    private final Problem problem = new LinearHierarchy(EnumSet.allOf(Part.class)).problem();
    private final Target target = Target.open(problem);
    private final RandomGenerator random = new SplittableRandom(1);
    private final double[] near = target.drawNoise(random);
    private final Tuning tuning = Tuning.of(LOCAL.curvature(target, near).geometry(), near);

    @Test
    void stretchingKeepsThePrior() {
        StretchMove move = new StretchMove(target, tuning);
        int places = problem.dimension();
        double[][] squares = new double[places][DRAWS];
        double[][] changes = new double[places][DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] before = target.drawNoise(random);
            double[] after = move.propose(before, random);
            for (int place = 0; place < places; place++) {
                changes[place][draw] = after[place] - before[place];
                squares[place][draw] = after[place] * after[place] - before[place] * before[place];
            }
        }
        Diagnostics diagnostics = new Diagnostics(1, DRAWS);
        for (int place = 0; place < problem.parameterization().firstOfNoise(); place++) {
            for (double[] differences : new double[][] {changes[place], squares[place]}) {
                Marginal found = diagnostics.withoutMixing(new double[][] {differences});
                assertThat(found.mean()).isCloseTo(0, within(4 * found.sd() / Math.sqrt(DRAWS)));
            }
            if (place >= LinearHierarchy.NODES) {
                assertThat(diagnostics.withoutMixing(new double[][] {changes[place]}).sd())
                        .isGreaterThan(0.2);
            }
        }
    }

    @Test
    void stretchingHoldsThePredictions() {
        StretchMove move = new StretchMove(target, tuning);
        double[] before = target.solve(near).state().predicted();
        double held = 0;
        double free = 0;
        for (int k = 0; k < 200; k++) {
            double[] proposal = move.propose(near, random);
            double[] numbersOnly = proposal.clone();
            System.arraycopy(near, 0, numbersOnly, 0, LinearHierarchy.NODES);
            held += problem.likelihood().change(before, target.solve(proposal).state().predicted());
            free += problem.likelihood().change(before, target.solve(numbersOnly).state().predicted());
        }
        assertThat(held).isLessThan(free / 3);
    }

    @Test
    void theNoiseFollowsItsTemperedConditionalWithNoSolve() {
        double temperature = 0.3;
        State state = target.solve(near).state();
        int last = problem.dimension() - 1;
        double[] grid = StubModel.each(2001, k -> (k - 1000) / 100.0);
        double[] weights = StubModel.each(grid.length, k -> {
            double[] moved = near.clone();
            moved[last] = grid[k];
            return Math.exp(-temperature * target.solve(moved).state().misfit() - grid[k] * grid[k] / 2);
        });
        double mean = StubModel.sum(grid.length, k -> grid[k] * weights[k]) / StubModel.sum(grid.length, k -> weights[k]);

        long solves = target.solves();
        NoiseMove move = new NoiseMove(problem, temperature);
        double[][] draws = new double[1][DRAWS];
        for (int draw = -100; draw < DRAWS; draw++) {
            state = move.from(state, random);
            draws[0][Math.max(0, draw)] = state.field()[last];
        }
        Marginal found = new Diagnostics(1, DRAWS).of(draws);
        assertThat(found.mean()).isCloseTo(mean, within(4 * found.mcseMean()));
        assertThat(target.solves()).isEqualTo(solves);
        assertThat(state).usingRecursiveComparison().isEqualTo(target.solve(state.field()).state());
    }
}
