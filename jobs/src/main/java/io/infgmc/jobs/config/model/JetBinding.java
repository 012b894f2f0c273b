package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.data.Rectangle;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.jet.JetModel;
import io.infgmc.model.jet.JetSettings;
import io.infgmc.model.jet.Quantity;
import io.infgmc.problem.Circumstance;
import io.infgmc.space.Points;
import java.util.List;
import java.util.Optional;

/** {@code model.type = jet}. */
final class JetBinding implements Binding {
    private static final String LENGTH = "model.length";
    private static final String HEIGHT = "model.height";
    private static final String STRETCH = "model.stretch";
    private static final String VISCOSITY = "model.viscosity";
    private static final String AMBIENT_K = "model.ambient-k";

    @Override
    public List<String> keys() {
        return List.of(Models.CELLS, LENGTH, HEIGHT, STRETCH, VISCOSITY, AMBIENT_K);
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        JetSettings settings = settings(values);
        return JetModel.of(settings, sensors(settings, data), data.quantities(Quantity::parse, Quantity.U));
    }

    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        JetSettings settings = settings(values);
        Points places = sensors(settings, questions);
        List<Quantity> quantities = questions.quantities(Quantity::parse, Quantity.U);
        questions.describe(
                places,
                quantities.stream()
                        .map(quantity ->
                                new Circumstance(quantity == Quantity.K ? "k" : quantity.name(), "", "", Double.NaN))
                        .toList());
        return ForecastModel.of(JetModel.of(settings, places, quantities));
    }

    @Override
    public List<String> mapped() {
        return List.of("U", "V", "k", "field");
    }

    @Override
    public Optional<ForecastModel> bindMap(Values values, SolutionMap map) {
        String quantity = map.quantityAmong(mapped());
        map.requireOneState();
        boolean isField = quantity.equals("field");
        ForwardModel model = JetModel.map(settings(values), isField ? Quantity.U : Quantity.parse(quantity));
        return Optional.of(ForecastModel.of(isField ? new FieldMap(model) : model));
    }

    private static Points sensors(JetSettings settings, DataSection data) {
        return data.sensors(new Rectangle(new double[] {0, settings.length()}, new double[] {0, settings.height()}));
    }

    private static JetSettings settings(Values values) {
        JetSettings usual = JetSettings.DEFAULT;
        int[] cells = Models.cells(values, usual.cellsX(), usual.cellsY());
        double length = values.positive(LENGTH, usual.length());
        double height = values.positive(HEIGHT, usual.height());
        double[] stretch = values.perAxis(STRETCH, usual.stretchX(), usual.stretchY());
        double viscosity = values.positive(VISCOSITY, usual.viscosity());
        double ambientK = values.positive(AMBIENT_K, usual.ambientK());
        return values.blame(
                Models.TYPE,
                () -> new JetSettings(cells[0], cells[1], length, height, stretch[0], stretch[1], viscosity, ambientK));
    }
}
