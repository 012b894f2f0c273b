package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.prior.FieldPrior;
import java.util.List;
import java.util.Optional;

/** The prior and the data that a model's files hold, so that its configuration needs neither block. */
public interface OwnProblem {
    /** The data: those that the configuration names, or else its own. */
    DataSection data(DataSection configured);

    /** The prior, from the configuration's if it has one. */
    FieldPrior prior(Optional<FieldPrior> configured);

    /** The field that the files hold as it stands, where their own prior is the one in use. */
    Optional<double[]> initial();

    /** How finely the solver's input files hold this field. */
    List<Rounding> roundings(double[] field);

    /**
     * One place at which a value of the field is written.
     *
     * @param step the least change of the value that shows there
     */
    record Rounding(int node, double step, String place) {}
}
