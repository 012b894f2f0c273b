package io.infgmc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Rescaling;
import io.infgmc.geometry.Truncation;
import io.infgmc.optimize.Basin;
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

/** The moves of the numbers on their own, where no trajectory can hide a wrong Jacobian. */
class NumberMovesTest {
    private static final LocalGeometry LOCAL =
            new LocalGeometry(LocalGeometry.Eigensolver.EXACT, Truncation.NONE, 1e-3, 1);
    private static final int DRAWS = 20_000;

    private static final LinearHierarchy EXACT = new LinearHierarchy(EnumSet.allOf(Part.class));

    private final Problem problem = EXACT.problem();
    private final Target target = Target.open(problem);
    private final RandomGenerator random = new SplittableRandom(1);
    private final double[] near = target.drawNoise(random);

    /** From the Hessian at one random field, with other scales than the anchor's. */
    private Conditionals conditionals() {
        Curvature curvature = new Rescaling(problem).carried(LOCAL.curvature(target, target.drawNoise(random)), near);
        Geometry geometry = curvature.geometry();
        return new Conditionals(
                problem,
                geometry,
                curvature.newtonPoint(geometry, problem.prior().mean(), 1),
                near);
    }

    /** The tolerance is that of the prior's correlations, 10⁻⁴, times the few directions that they enter. */
    @Test
    void onALinearModelTheFieldDropsOutOfAStep() {
        Conditionals conditionals = conditionals();
        for (int trial = 0; trial < 20; trial++) {
            double[] from = target.drawNoise(random);
            Conditionals.Carried to = conditionals.carried(from, target.drawNoise(random));
            double rise = target.solve(to.sampled()).state().misfit()
                    - target.solve(from).state().misfit()
                    + to.energy();
            double expected = marginalEnergy(to.sampled()) - marginalEnergy(from);
            assertThat(rise).isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
        }
    }

    /** The sd comes first among the numbers, and the noise last. */
    private ScaleChart chart(double temperature) {
        int[] places = {LinearHierarchy.NODES, problem.dimension() - 1};
        return new ScaleChart(conditionals(), places, problem.prior().mean(), temperature);
    }

    private State charted(ScaleChart chart, double[] position) {
        return chart.charted(target.solve(chart.sampled(position)).state(true));
    }

    @Test
    void onALinearModelTheChartLeavesOnlyTheEvidenceOfTheScales() {
        ScaleChart chart = chart(1);
        double[] first = target.drawNoise(random);
        for (int trial = 0; trial < 20; trial++) {
            double[] position = target.drawNoise(random);
            State state = charted(chart, position);
            assertArrayEquals(position, state.field(), 1e-9);
            double expected = EXACT.logMarginal(problem.parameterization().numbers(first))
                    - EXACT.logMarginal(problem.parameterization().numbers(position));
            assertThat(state.misfit() - charted(chart, first).misfit())
                    .isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
        }
    }

    /** Or a start far out in the tail of the sd would pass for a mode that the chains have missed. */
    @Test
    void theMassAboutAFieldIsThatOfItsOwnScales() {
        ScaleChart chart = chart(1);
        double[] surplus = StubModel.each(6, sdNormal -> {
            double[] position = new double[problem.dimension()];
            position[0] = 1;
            position[LinearHierarchy.NODES] = sdNormal;
            position[problem.dimension() - 1] = -0.4 * sdNormal;
            double[] field = chart.sampled(position);
            return Basin.at(target, field, LOCAL.curvature(target, field)).logMass() + marginalEnergy(field);
        });
        assertArrayEquals(StubModel.each(surplus.length, k -> surplus[0]), surplus, 0.01);
    }

    /** The Gaussian is not that of this temperature, so the field's derivatives do not vanish. */
    @Test
    void theChartsGradientIsThatOfItsMisfit() {
        ScaleChart chart = chart(0.3);
        double[] position = target.drawNoise(random);
        double[] gradient = charted(chart, position).gradient();
        for (int place : new int[] {0, LinearHierarchy.NODES - 1, chart.places()[0], chart.places()[1]}) {
            double[] above = position.clone();
            double[] below = position.clone();
            above[place] += 1e-5;
            below[place] -= 1e-5;
            double slope =
                    (charted(chart, above).misfit() - charted(chart, below).misfit()) / 2e-5;
            assertThat(gradient[place]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
        }
    }

    private double marginalEnergy(double[] sampled) {
        return StubModel.sum(3, k -> 0.5 * Math.pow(sampled[LinearHierarchy.NODES + k], 2))
                - EXACT.logMarginal(problem.parameterization().numbers(sampled));
    }

    @Test
    void theWayBackUndoesAStep() {
        Conditionals conditionals = conditionals();
        double[] from = target.drawNoise(random);
        Conditionals.Carried there = conditionals.carried(from, target.drawNoise(random));
        Conditionals.Carried back = conditionals.carried(there.sampled(), from);
        assertArrayEquals(from, back.sampled(), 1e-9);
        assertThat(back.energy()).isCloseTo(-there.energy(), within(1e-7));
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
        double mean =
                StubModel.sum(grid.length, k -> grid[k] * weights[k]) / StubModel.sum(grid.length, k -> weights[k]);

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
        assertThat(state)
                .usingRecursiveComparison()
                .isEqualTo(target.solve(state.field()).state());
    }
}
