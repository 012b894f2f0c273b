package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.data.Rectangle;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.membrane.MembraneModel;
import io.infgmc.space.Points;
import java.util.List;
import java.util.Optional;

/** {@code model.type = membrane}. A data file with no positions is in the order of the published sensors. */
final class MembraneBinding implements Binding {
    private static final String DEFLECTION = "deflection";
    private static final Rectangle UNIT_SQUARE = new Rectangle(new double[] {0, 1}, new double[] {0, 1});

    @Override
    public List<String> keys() {
        return List.of(Models.CELLS);
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        int cells = values.whole(Models.CELLS, 1, MembraneModel.PUBLISHED_CELLS);
        Points sensors = data.sensorsOr(MembraneModel.publishedSensors(), UNIT_SQUARE);
        return values.blame(Models.CELLS, () -> MembraneModel.of(cells, sensors));
    }

    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        if (questions.rows().isPresent()) {
            questions.quantities(MembraneBinding::deflection, DEFLECTION);
        }
        return ForecastModel.of(bind(values, questions));
    }

    private static String deflection(String quantity) {
        if (!quantity.equalsIgnoreCase(DEFLECTION)) {
            throw new BadInputException(
                    "the quantity is " + Wording.quote(quantity) + ". The membrane has only deflection.");
        }
        return DEFLECTION;
    }

    @Override
    public List<String> mapped() {
        return List.of(DEFLECTION, "field");
    }

    @Override
    public Optional<ForecastModel> bindMap(Values values, SolutionMap map) {
        boolean isField = map.quantityAmong(mapped()).equals("field");
        map.requireOneState();
        int cells = values.whole(Models.CELLS, 1, MembraneModel.PUBLISHED_CELLS);
        Points blocks = MembraneModel.published().nodes().orElseThrow();
        ForwardModel model = values.blame(Models.CELLS, () -> MembraneModel.of(cells, blocks));
        return Optional.of(ForecastModel.of(isField ? new FieldMap(model) : model));
    }
}
