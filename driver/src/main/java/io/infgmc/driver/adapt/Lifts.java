package io.infgmc.driver.adapt;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.kernel.Tuning;
import io.infgmc.lift.Lift;
import io.infgmc.lift.LiftSurvey;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.random.RandomStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Lift} that suits some fields, and counts what that costs. */
public final class Lifts {
    /** One task's work; it has no vectors if the model failed. */
    public record Found(double @Nullable [][] vectors, long solves) {}

    private interface Survey extends Serializable {
        double[][] at(Target target, double[] field);
    }

    private final Session session;
    private final Tuning tuning;
    private final List<double[]> fields;
    private AdaptationState.Report report;

    Lifts(Session session, AdaptationState state, List<double[]> fields) {
        this.session = session;
        this.tuning = state.tuning();
        this.fields = fields;
        this.report = state.report();
    }

    /** The state's report, with the cost so far. */
    AdaptationState.Report report() {
        return report;
    }

    /** A lift without a mean slope; none if the model fails at every field. */
    Optional<Lift> directions() {
        LocalGeometry hessians = session.hessians().local();
        double temperature = tuning.temperature();
        List<double[][]> responses = survey(
                "choose what to lift", (target, field) -> LiftSurvey.responses(target, hessians, field, temperature));
        return responses.isEmpty()
                ? Optional.empty()
                : Optional.of(LiftSurvey.of(responses, session.settings().count(Key.MAX_RANK)));
    }

    /** The largest {@link LiftSurvey#adjointError} at the fields. */
    double adjointError(Lift lift) {
        double temperature = tuning.temperature();
        long seed = session.settings().seed();
        Survey error = (target, field) -> new double[][] {
            {LiftSurvey.adjointError(target, lift, field, temperature, RandomStream.ADJOINT_CHECK.of(seed, 0, 0))}
        };
        return survey("check the adjoint", error).stream()
                .mapToDouble(found -> found[0][0])
                .max()
                .orElse(0);
    }

    /** The same lift, with the slope that a model without second derivatives needs. */
    Lift withMeanSlope(Lift lift) {
        double temperature = tuning.temperature();
        List<double[][]> slopes = survey("fit the lift's force", (target, field) ->
                new double[][] {LiftSurvey.volumeSlope(target, lift, field, temperature)});
        double[] mean = new double[slopes.isEmpty() ? 0 : slopes.get(0)[0].length];
        slopes.forEach(slope -> Dense.addScaled(1.0 / slopes.size(), slope[0], mean));
        return new Lift(lift.directions(), mean);
    }

    private List<double[][]> survey(String name, Survey survey) {
        double[] anchor = tuning.anchor();
        List<Found> found = session.cluster().solve(name, fields, (target, field) -> {
            long before = target.solves();
            target.anchor(anchor);
            try {
                return new Found(survey.at(target, field), target.solves() - before);
            } catch (NumericalFailure e) {
                return new Found(null, target.solves() - before);
            }
        });
        report = report.plus(
                found.stream().mapToLong(Found::solves).sum(),
                found.stream().mapToLong(Found::solves).max().orElseThrow(),
                0);
        return found.stream()
                .flatMap(each -> Stream.<double[][]>ofNullable(each.vectors()))
                .toList();
    }
}
