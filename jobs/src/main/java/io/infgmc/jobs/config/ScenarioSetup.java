package io.infgmc.jobs.config;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.KeyRules;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.BoundModel;
import io.infgmc.jobs.config.model.ForecastModel;
import io.infgmc.jobs.config.model.LinearBinding;
import io.infgmc.jobs.config.model.Models;
import io.infgmc.jobs.config.model.Returns;
import io.infgmc.jobs.config.model.ScenarioModels;
import io.infgmc.jobs.config.model.SolutionMap;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.model.ForwardModel;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stored run's model with overrides, bound to what is asked of it. Bad input is a {@link BadInputException}. */
public final class ScenarioSetup {
    private static final String ROWS_FILE = "rows.csv";

    /** The keys that name a user's model, and so decide what its outputs are. */
    private static final List<String> OTHER_MODEL = List.of(
            Models.TYPE, LinearBinding.MATRIX, "model.file", "model.class", "model.name", "model.folder", "model.run");

    private final RunFolder run;
    private final Map<String, byte[]> inputs;
    private final Values values;

    /** The keys whose values the overrides set or remove. */
    private final Set<String> changed = new TreeSet<>();

    private @Nullable DataSection asked;

    /** Each override is {@code key=value}, under {@code model} or {@code unknowns}. */
    public ScenarioSetup(RunFolder run, List<String> overrides) {
        this.run = run;
        run.requireSummary();
        inputs = run.inputs();
        if (inputs.isEmpty()) {
            throw new BadInputException("The run in " + run.folder() + " was started from Java, and holds no"
                    + " configuration. Forecast from it with Infgmc.predict.");
        }
        Document stored = Document.restore(inputs, List.of(), Keys.RULES);
        Document document = Document.restore(inputs, overrides, new ModelMayChange());
        changed.addAll(document.overriddenKeys(stored));
        // A new matrix is no part of what the run sampled, and so is read by today's rules.
        values = new Values(changed.contains(LinearBinding.MATRIX) ? document.readBy(Reading.LATEST) : document);
        ScenarioModels.requireSameMeshing(values, changed);
    }

    private static final class ModelMayChange implements KeyRules {
        @Override
        public Optional<String> faultOf(String key) {
            return Keys.RULES.faultOf(key);
        }

        @Override
        public boolean mayChangeInRun(String key) {
            return key.startsWith("model.") || key.startsWith(UnknownPlaces.BLOCK + ".");
        }
    }

    /** The model's solution at the nodes of its field; or the outputs of a model that shows nothing else. */
    public Scenario map(SolutionMap map) {
        Optional<ForecastModel> model = Heap.within(() -> Models.readMap(values, map));
        if (model.isPresent()) {
            Scenario scenario = scenarioOf(model.get()).asMap();
            scenario = model.get().bound().model().nodes().map(scenario::at).orElse(scenario);
            Circumstance what = new Circumstance(
                    ScenarioModels.quantityOf(values, map),
                    map.experiment().orElse(""),
                    "",
                    map.time().orElse(Double.NaN));
            return described(scenario.under(Collections.nCopies(scenario.rows().count(), what)), Map.of());
        }
        if (!map.equals(SolutionMap.USUAL)) {
            throw new BadInputException("This model shows nothing but its outputs, and so has no maps. Leave out --map,"
                    + " --time and --experiment.");
        }
        return described(allData().orElseGet(() -> answering(DataSection.asking(values, null))), Map.of());
    }

    /** The rows of a file. For a user's model they are its outputs in order, or some of the run's data by name. */
    public Scenario rows(InputFile file) {
        DataSection questions = DataSection.asking(values, file);
        asked = questions;
        Scenario scenario = amongData(questions).map(this::ofData).orElseGet(() -> answering(questions));
        return described(scenario, Map.of(ROWS_FILE, file.bytes()));
    }

    /** The noise sd of each of the {@link #rows} that were last asked for, if they were measured. */
    public double[] noiseSds(Scenario rows) {
        return new CandidateNoise(run)
                .of(Optional.ofNullable(asked).flatMap(DataSection::rows).orElseThrow(), rows.rows());
    }

    private Scenario answering(DataSection questions) {
        ForecastModel model = Heap.within(() -> Models.readForecast(values, questions));
        Observations rows = questions.asked(model.rows());
        return withRows(scenarioOf(model), rows, inOrder(rows.count()));
    }

    /** The data that the rows name, if they are fewer than the data or in another order, and the outputs are the run's. */
    private Optional<int[]> amongData(DataSection questions) {
        if (!ScenarioModels.isUsersOwn(values) || changed.contains(LinearBinding.MATRIX)) {
            return Optional.empty();
        }
        Optional<Observations> data = run.observations();
        Optional<Table> table = questions.rows().filter(rows -> rows.has("name"));
        if (data.isEmpty() || table.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Integer> indexOf = new HashMap<>();
        IntStream.range(0, data.get().count())
                .forEach(k -> indexOf.merge(data.get().name(k), k, (one, other) -> -1));
        int[] indices = table.get().texts("name").stream()
                .mapToInt(name -> indexOf.getOrDefault(name, -1))
                .toArray();
        return Optional.of(indices).filter(found -> IntStream.of(found).allMatch(index -> index >= 0));
    }

    /** The run's own model has the run's data for its outputs, unless other parameters give it more or fewer. */
    private Optional<Scenario> allData() {
        if (run.observations().isEmpty() || OTHER_MODEL.stream().anyMatch(changed::contains)) {
            return Optional.empty();
        }
        Observations data = run.observations().orElseThrow();
        return Optional.of(modelOfData().model())
                .filter(model -> model.outputs() == data.count())
                .map(model -> withRows(Scenario.of(model), data, inOrder(data.count())));
    }

    private BoundModel modelOfData() {
        return Heap.within(() -> Models.read(values, new DataSection(values)));
    }

    private Scenario ofData(int[] indices) {
        BoundModel bound = modelOfData();
        Observations data = run.observations().orElseThrow();
        if (bound.model().outputs() != data.count()) {
            throw new BadInputException("The rows name the run's data, but the scenario's model has "
                    + bound.model().outputs() + " outputs for those " + data.count() + ". Give a row with a new name"
                    + " for each of its outputs, in their order.");
        }
        ForwardModel model =
                ScenarioModels.rearranged(bound.model(), inOrder(bound.model().dimension()), indices);
        return withRows(Scenario.of(model), data, indices);
    }

    private static Scenario withRows(Scenario plain, Observations rows, int[] indices) {
        Scenario scenario =
                plain.named(IntStream.of(indices).mapToObj(rows::name).toList());
        scenario = rows.positions()
                .map(points -> select(points, indices))
                .map(scenario::at)
                .orElse(scenario);
        return rows.circumstances()
                .map(each -> IntStream.of(indices).mapToObj(each::get).toList())
                .map(scenario::under)
                .orElse(scenario);
    }

    private static Points select(Points points, int[] indices) {
        return Points.of(IntStream.range(0, points.axes())
                .mapToObj(axis -> IntStream.of(indices)
                        .mapToDouble(k -> points.coordinate(k, axis))
                        .toArray())
                .toArray(double[][]::new));
    }

    private Scenario scenarioOf(ForecastModel model) {
        return Scenario.withTravelTimes(inRunOrder(model.bound()), model.travelRows(), model.destinations());
    }

    /** A new matrix that names its columns may have them in another order than the run's unknowns. */
    private ForwardModel inRunOrder(BoundModel bound) {
        ForwardModel model = bound.model();
        boolean sameSize =
                model.dimension() - model.unknowns().size() == run.layout().nodes();
        if (!changed.contains(LinearBinding.MATRIX) || bound.unknowns().isEmpty() || !sameSize) {
            return model;
        }
        int[] columns = Setup.restore(inputs, List.of())
                .unknowns()
                .names()
                .columnsAmong(bound.unknowns(), values.transcript()::warn)
                .orElse(inOrder(model.dimension()));
        if (columns.length != model.dimension()) {
            throw values.error(LinearBinding.MATRIX, "names other unknowns than the run's. Give it the same columns.");
        }
        int[] sources = new int[columns.length];
        IntStream.range(0, columns.length).forEach(node -> sources[columns[node]] = node);
        return ScenarioModels.rearranged(model, sources, inOrder(model.outputs()));
    }

    private static int[] inOrder(int count) {
        return IntStream.range(0, count).toArray();
    }

    private Scenario described(Scenario scenario, Map<String, byte[]> rowsFile) {
        Returns.read(values);
        values.requireRead(changed::contains, Keys::governorOf);
        Transcript transcript = values.transcript();
        Map<String, String> settings = new TreeMap<>(transcript.resolved());
        settings.keySet().removeIf(key -> changed.stream().noneMatch(set -> isWithin(set, key)));
        changed.stream().filter(key -> !transcript.covers(key)).forEach(key -> settings.put(key, "null"));
        settings.keySet().removeAll(Models.ACCESS_KEYS);

        Map<String, byte[]> files = new TreeMap<>(transcript.inputs());
        files.entrySet()
                .removeIf(file -> Arrays.equals(file.getValue(), inputs.get(file.getKey()))
                        || settings.keySet().stream()
                                .noneMatch(key -> file.getKey().startsWith(Transcript.stem(key))));
        files.putAll(rowsFile);
        return scenario.describedBy(settings, files);
    }

    private static boolean isWithin(String key, String block) {
        return key.equals(block) || key.startsWith(block + ".");
    }

    /** What the user should hear about the input, though it is no error. */
    public List<String> warnings() {
        return values.transcript().warnings();
    }
}
