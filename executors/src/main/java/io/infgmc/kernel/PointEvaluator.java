package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Correction;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates the model, and the geometry where that depends on position, as one kernel needs them. */
final class PointEvaluator {
    private final Target target;
    private final KernelSpec spec;
    private final Tuning tuning;
    private final LocalGeometry local;
    private final boolean needsGradient;
    private final @Nullable ScaleChart chart;

    PointEvaluator(Target target, KernelSpec spec, Tuning tuning) {
        this(target, spec, tuning, null);
    }

    /** With a chart, the tuning is that of the chart's own coordinates and misfit. */
    PointEvaluator(Target target, KernelSpec spec, Tuning tuning, @Nullable ScaleChart chart) {
        this.chart = chart;
        this.target = target;
        this.spec = spec;
        this.tuning = tuning;
        this.local = spec.local().withTruncation(spec.local().truncation().beforeTempering(tuning.temperature()));
        boolean differencesGradients = spec.type().isPositionDependent()
                && target.problem().likelihood().fisherRoot().isEmpty();
        this.needsGradient = spec.usesGradient() || differencesGradients;
    }

    /** The point at a new field. With coarse forces, its state is the coarse model's. */
    TrajectoryPoint evaluate(double[] field) {
        Correction correction = tuning.correction();
        if (chart != null) {
            double[] sampled = chart.sampled(field);
            return inChart(
                    chart,
                    correction == null
                            ? target.solve(sampled).state(true)
                            : target.coarse().state(sampled, correction));
        }
        if (correction != null) {
            return point(target.coarse().state(field, correction), tuning.geometry());
        }
        Solution solution = target.solve(field);
        State state = solution.state(needsGradient);
        return point(state, geometry(solution, state));
    }

    /** The point of a known state. A local geometry is not stored with a state, so it costs its solves again. */
    TrajectoryPoint of(State state) {
        if (chart != null) {
            Correction correction = tuning.correction();
            return inChart(chart, correction == null ? state : target.coarse().state(state.field(), correction));
        }
        if (tuning.hasCoarseForces()) {
            return evaluate(state.field());
        }
        return point(
                state,
                spec.type().isPositionDependent() ? evaluate(state.field()).geometry() : tuning.geometry());
    }

    /** The state that a chain has if it moves to a point. With coarse forces it has no gradient, and needs none. */
    State exactState(TrajectoryPoint point) {
        return tuning.hasCoarseForces() ? target.solve(point.actual().field()).state() : point.actual();
    }

    /** That of the model's own misfit, which a chart has taken into its own. */
    double temperature() {
        return chart == null ? tuning.temperature() : chart.temperature();
    }

    private TrajectoryPoint inChart(ScaleChart of, State state) {
        return point(of.charted(state), tuning.geometry()).standingFor(state);
    }

    private Geometry geometry(Solution solution, State state) {
        if (!spec.type().isPositionDependent()) {
            return tuning.geometry();
        }
        Geometry untempered = spec.priorBased()
                ? local.within(tuning.geometry(), target, solution, state)
                : local.at(target, solution, state);
        return untempered.tempered(tuning.temperature());
    }

    private TrajectoryPoint point(State state, Geometry geometry) {
        if (!spec.complementGradient()) {
            double[] slopes = slopes(state, geometry);
            return new TrajectoryPoint(
                    state, geometry, slopes, new double[0], new double[slopes.length], new double[0], 0, state);
        }
        // The force is the whole gradient less its overlap with the subspace. In a stiff geometry that difference would
        // be rounding error.
        double[] outer = geometry.isStiff() ? geometry.dualOutside(state.gradient()) : state.gradient();
        double[] smoothed = tempered(target.covarianceTimes(outer));
        // Last, since it brings the basis into the cache for the kick that follows.
        double[] slopes = slopes(state, geometry);
        double[] overlaps = geometry.isStiff() ? new double[slopes.length] : slopes;
        return new TrajectoryPoint(
                state,
                geometry,
                slopes,
                outer,
                overlaps,
                smoothed,
                tuning.temperature() * Dense.dot(outer, smoothed),
                state);
    }

    private double[] slopes(State state, Geometry geometry) {
        return spec.usesGradient()
                ? tempered(Dense.project(geometry.basis(), state.gradient()))
                : new double[geometry.rank()];
    }

    private double[] tempered(double[] fresh) {
        if (tuning.temperature() != 1) {
            Arrays.setAll(fresh, i -> tuning.temperature() * fresh[i]);
        }
        return fresh;
    }
}
