package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.prior.FieldPrior;
import java.util.Optional;

/** The prior and the data that a model's files hold, so that its configuration needs neither block. */
public interface OwnProblem {
    /** The data: those that the configuration names, or else its own. */
    DataSection data(DataSection configured);

    /** The prior, from the configuration's if it has one. */
    FieldPrior prior(Optional<FieldPrior> configured);

    /** The field that the files hold as it stands, where their own prior is the one in use. */
    Optional<double[]> initial();

    /** How finely the solver's input files hold each value of the field, and what messages call that value's place. */
    Rounding rounding(int node, double value);

    /** The least change of a value that a solver can see. */
    record Rounding(double step, String place) {}
}
