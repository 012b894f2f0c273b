package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.ForwardModel;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.problem.LogPosterior;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What the outputs of a user's model are. */
public enum Returns {
    OBSERVATIONS,
    LOG_LIKELIHOOD,
    LOG_POSTERIOR;

    public static final String KEY = "model.returns";

    public static Returns read(Values values) {
        if (!Models.bindingOf(values).keys().contains(KEY)) {
            return OBSERVATIONS;
        }
        List<String> names = Arrays.stream(values())
                .map(kind -> kind.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return values()[names.indexOf(values.choice(KEY, names, names.get(0)))];
    }

    public Problem problem(Values values, ForwardModel model, FieldPrior prior, DataSection data) {
        return switch (this) {
            case OBSERVATIONS -> Problem.of(model, prior, data.observations(model.outputs()));
            case LOG_LIKELIHOOD -> values.blame(KEY, () -> Problem.ofLogLikelihood(model, prior));
            case LOG_POSTERIOR -> values.blame(KEY, () -> LogPosterior.problem(model, reference(prior)));
        };
    }

    private static GaussianPrior reference(FieldPrior prior) {
        if (!prior.isLatentTheField() || prior.transform().isPresent()) {
            throw new BadInputException(
                    "A log posterior has its own prior inside, so the prior block is only a Gaussian"
                            + " guide, with no unknown setting and no transform. Remove those, or return a log likelihood.");
        }
        return prior.latent();
    }
}
