package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.FieldChoice;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.jobs.mesh.Foci;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.diffusion.DiffusionBuilder;
import io.infgmc.model.diffusion.DiffusionModel;
import io.infgmc.model.diffusion.Measurement;
import io.infgmc.model.diffusion.Measurement.Quantity;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.space.Simplex;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.TravelModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code model.type = diffusion}. */
final class DiffusionBinding implements Binding {
    private static final String DEGREE = "model.degree";
    private static final String RECHARGE = "model.recharge";
    private static final String RECHARGE_COLUMN = "model.recharge-column";
    private static final String STORAGE = "model.storage";

    @Override
    public List<String> keys() {
        return Stream.of(
                        MeshSection.KEYS,
                        List.of(DEGREE, RECHARGE, RECHARGE_COLUMN, STORAGE, WellsFile.KEY),
                        BoundarySection.KEYS,
                        Pores.KEYS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        Survey survey = Survey.ofData(data, values.transcript()::warn);
        Site site = site(values, survey::places);
        survey.addTo(site);
        return values.blame(Models.TYPE, site.builder()::build);
    }

    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        Survey survey = Survey.ofQuestions(questions, values.transcript()::warn);
        Site site = site(values, survey::places);
        return survey.addTo(site).forecast(values, site);
    }

    @Override
    public List<String> mapped() {
        return List.of("head", "drawdown", "field");
    }

    @Override
    public Optional<ForecastModel> bindMap(Values values, SolutionMap map) {
        String quantity = map.quantityAmong(mapped());
        Site site = site(values, List::of);
        String experiment = map.experiment().orElse("");
        site.builder().requireExperiment(experiment);
        if (map.time().isPresent() && !site.isTransient()) {
            throw new BadInputException(
                    "This model is steady, so its maps have no time. Remove --time, or set " + STORAGE + ".");
        }
        if (quantity.equals("field")) {
            site.measure(Measurement.field(Simplex.ofCell(site.mesh(), 0).origin()));
            return Optional.of(ForecastModel.of(new FieldMap(values.blame(Models.TYPE, site.builder()::build))));
        }
        double time = map.time().orElse(Double.NaN);
        if (site.isTransient() && !Double.isFinite(time)) {
            throw new BadInputException("This model is transient, so a map of its " + quantity
                    + " needs a time. Give a finite --time; until the first well starts, the state is steady.");
        }
        return Optional.of(ForecastModel.of(
                site.builder().map(quantity.equals("head") ? Quantity.HEAD : Quantity.DRAWDOWN, experiment, time)));
    }

    /** All of the model but its outputs. */
    private record Site(DiffusionBuilder builder, Mesh mesh, boolean isTransient) implements Survey.Site {
        @Override
        public int axes() {
            return mesh.axes();
        }

        @Override
        public String howToBeTransient() {
            return " Set " + STORAGE + " to make it transient.";
        }

        @Override
        public void measure(Measurement measurement) {
            builder.measure(measurement);
        }

        @Override
        public ForwardModel build() {
            return builder.build();
        }

        @Override
        public Points nodes() {
            return Points.of(builder.markedMesh());
        }

        @Override
        public TravelModel.Start start(double[] position, String experiment, double time) {
            return builder.start(position, experiment, time);
        }

        @Override
        public FlowSite flowSite() {
            return builder.flowSite();
        }

        @Override
        public double[] pointOn(String boundary) {
            int[] vertices = mesh.group(boundary).orElseThrow().vertices();
            return IntStream.range(0, axes())
                    .mapToDouble(axis -> mesh.coordinate(vertices[vertices.length / 2], axis))
                    .toArray();
        }
    }

    private static Site site(Values values, Supplier<List<double[]>> sensors) {
        Pores.accept(values);
        int degree = Integer.parseInt(values.choice(DEGREE, List.of("1", "2"), "2"));
        Optional<WellsFile> wells = values.has(WellsFile.KEY) ? Optional.of(WellsFile.read(values)) : Optional.empty();
        Mesh mesh = MeshSection.forSolver(
                values, () -> new Foci(wells.map(WellsFile::places).orElse(List.of()), sensors.get()));
        DiffusionBuilder builder = DiffusionModel.builder(mesh).degree(degree);
        new BoundarySection(values, mesh.axes()).addTo(builder);
        if (values.has(RECHARGE)) {
            Distributions.at(values, RECHARGE)
                    .ifPresentOrElse(builder::recharge, () -> builder.recharge(recharge(values, mesh)));
        }
        if (values.has(STORAGE)) {
            Distributions.positiveAt(values, STORAGE)
                    .ifPresentOrElse(builder::storage, () -> builder.storage(values.positive(STORAGE)));
        }
        wells.ifPresent(file -> file.addTo(builder, mesh.axes()));
        return new Site(builder, mesh, values.has(STORAGE));
    }

    private static double[] recharge(Values values, Mesh mesh) {
        if (!NumberOrFile.namesFile(values, RECHARGE)) {
            return new double[] {values.number(RECHARGE)};
        }
        return FieldFile.readOrInterpolate(
                values.file(RECHARGE, InputFile.Limit.TABLE),
                FieldChoice.byKey(
                        RECHARGE_COLUMN, values.has(RECHARGE_COLUMN) ? values.text(RECHARGE_COLUMN) : null, null),
                new Unknowns(mesh.vertexCount(), Points.of(mesh), NodeNames.of(List.of())),
                values.transcript()::warn);
    }
}
