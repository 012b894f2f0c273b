package io.infgmc.jobs.config.model;

import io.infgmc.model.ForwardModel;
import java.util.List;

/**
 * The model of a scenario. It has one output for each row that was asked, and then one more for each travel time: the index
 * among the destinations of where its path ended.
 *
 * @param travelRows the rows that are travel times, ascending. Such a time is infinite if the water never leaves
 * @param destinations the names of the places where a path can end
 */
public record ForecastModel(BoundModel bound, List<Integer> travelRows, List<String> destinations) {
    static ForecastModel of(BoundModel bound) {
        return new ForecastModel(bound, List.of(), List.of());
    }

    static ForecastModel of(ForwardModel model) {
        return of(BoundModel.unnamed(model));
    }

    public int rows() {
        return bound.model().outputs() - travelRows.size();
    }
}
