package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Labels;
import io.infgmc.model.ForwardModel;
import java.util.List;
import java.util.Optional;

/** Makes one type of model from its keys. */
interface Binding {
    /** The keys that {@link #bind} may read. */
    List<String> keys();

    ForwardModel bind(Values values, DataSection data);

    /** Whether the model is the user's, who may then say with {@code model.mesh} where its unknowns stand. */
    default boolean isUsersOwn() {
        return false;
    }

    /** The same with the names of the unknowns, for a type whose files give them. */
    default BoundModel bindWithNames(Values values, DataSection data) {
        return BoundModel.unnamed(bind(values, data));
    }

    /** Those names alone. Readers of a stored run ask for them, so no code of the user's may run for it. */
    default List<Labels> namesOfUnknowns(Values values) {
        return keys().contains(LinearBinding.MATRIX)
                ? Models.read(values, new DataSection(values)).unknowns()
                : List.of();
    }

    /** The model of a scenario. It needs no derivatives, and so its rows may ask for more than data can measure. */
    default ForecastModel bindForecast(Values values, DataSection questions) {
        return ForecastModel.of(bindWithNames(values, questions));
    }

    /** The quantities of which {@link #bindMap} gives maps, the usual one first. */
    default List<String> mapped() {
        return List.of();
    }

    /** A model with an output for each node of the field. A model that shows nothing but its outputs has none. */
    default Optional<ForecastModel> bindMap(Values values, SolutionMap map) {
        return Optional.empty();
    }
}
