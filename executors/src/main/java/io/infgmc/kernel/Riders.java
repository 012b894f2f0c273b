package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scales that ride along with the field in a trajectory, in a {@link ScaleChart}. The gradient has their derivatives
 * anyway, so they cost no solve. And where the model is not linear, a field holds its scales back, which a move of both
 * overcomes and moves in turn do not.
 *
 * @param tuning for the chart, in which the field needs no geometry
 * @param held the places of the other scales
 * @param otherDirections those of the {@link ScaleSteps} that are still needed
 */
record Riders(KernelSpec spec, ScaleChart chart, Tuning tuning, int[] held, int[] otherDirections) {

    /** Null if the kernel does not follow the whole gradient in a pooled geometry, or no scale can ride. */
    static @Nullable Riders of(
            Problem problem, KernelSpec spec, Tuning tuning, Conditionals conditionals, ScaleSteps steps) {
        int[] riding = IntStream.range(0, steps.count())
                .filter(k -> steps.placeOf(k) >= 0 && !conditionals.turns(steps.placeOf(k)))
                .toArray();
        if (riding.length == 0 || !suits(spec, tuning)) {
            return null;
        }
        int[] places = IntStream.of(riding).map(steps::placeOf).toArray();
        int[] others = without(IntStream.range(0, steps.count()).toArray(), riding);
        Geometry geometry = steps.geometry(riding, problem.dimension());
        // The other scales move only between trajectories, and would pay for all of a long one.
        double path = others.length == 0 ? tuning.path() : Math.sqrt(tuning.path() * Tuning.QUARTER_TURN);
        return new Riders(
                spec,
                new ScaleChart(conditionals, places, problem.prior().mean(), tuning.temperature()),
                tuning.withGeometry(geometry, new double[geometry.rank()])
                        .withPath(path)
                        .withTemperature(1),
                without(problem.parameterization().scalePlaces(), places),
                others);
    }

    /** In a stiff geometry the chart's gradient would be rounding error. */
    private static boolean suits(KernelSpec spec, Tuning tuning) {
        return spec.type().metric() == KernelType.Metric.GLOBAL
                && !spec.type().isDili()
                && spec.subspaceGradient()
                && spec.complementGradient()
                && !tuning.geometry().isStiff();
    }

    private static int[] without(int[] all, int[] some) {
        return Arrays.stream(all)
                .filter(each -> Arrays.stream(some).noneMatch(other -> other == each))
                .toArray();
    }

    Transition transition(Target target, State from, double step, RandomGenerator random) {
        Kernel kernel = tuning.hasCoarseForces()
                ? new MixedForcesKernel(target, spec, tuning, chart)
                : new GeometricKernel(target, spec, tuning, chart);
        return target.holding(held, from.field(), () -> kernel.transition(from, step, random));
    }
}
