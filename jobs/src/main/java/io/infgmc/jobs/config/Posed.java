package io.infgmc.jobs.config;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.BoundModel;
import io.infgmc.jobs.config.model.Models;
import io.infgmc.jobs.config.model.OwnProblem;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.model.ForwardModel;
import io.infgmc.prior.FieldPrior;
import java.util.Optional;

/** A configuration's model, prior and data. The last two come from their blocks, or from the model's own files. */
record Posed(BoundModel bound, FieldPrior prior, Unknowns unknowns, DataSection data) {
    static Posed read(Values values) {
        DataSection data = new DataSection(values);
        BoundModel bound = Models.read(values, data);
        if (bound.own().isEmpty()) {
            PriorSection.Result read = PriorSection.read(values, bound);
            return new Posed(bound, read.prior(), read.unknowns(), data);
        }
        OwnProblem own = bound.own().get();
        if (values.document().keys().stream().anyMatch(key -> key.startsWith("prior."))) {
            PriorSection.Result read = PriorSection.read(values, bound);
            return new Posed(bound, own.prior(Optional.of(read.prior())), read.unknowns(), own.data(data));
        }
        ForwardModel model = bound.model();
        Unknowns unknowns = new Unknowns(model.dimension(), model.nodes().orElse(null), NodeNames.of(bound.unknowns()));
        return new Posed(bound, own.prior(Optional.empty()), unknowns, own.data(data));
    }
}
