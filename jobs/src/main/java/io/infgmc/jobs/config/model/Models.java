package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The {@code model} block. A new type of model needs a {@link Binding} and a line here. */
public final class Models {
    public static final String TYPE = "model.type";

    /** In a listed key, it stands for any name of the user's. */
    public static final String ANY_NAME = "NAME";

    static final String CELLS = "model.cells";

    private static final SortedMap<String, Binding> BUILT_IN = new TreeMap<>(Map.of(
            "elliptic",
            new EllipticBinding(),
            "diffusion",
            new DiffusionBinding(),
            "membrane",
            new MembraneBinding(),
            "jet",
            new JetBinding(),
            "linear",
            new LinearBinding(),
            "python",
            new PythonBinding(),
            "pest",
            new PestBinding(),
            "command",
            new CommandBinding(),
            "umbridge",
            new UmBridgeBinding()));
    private static final Binding JAVA_CLASS = new JavaClassBinding(List.copyOf(BUILT_IN.keySet()));

    /** The keys that say how to reach a model, and nothing of what it computes. */
    public static final List<String> ACCESS_KEYS = List.of(
            UmBridgeBinding.URL,
            UmBridgeBinding.CONCURRENCY,
            Patience.TIMEOUT,
            Patience.RETRIES,
            Patience.SCRATCH,
            PythonBinding.PYTHON);

    private Models() {}

    public static List<String> keys() {
        Stream<Binding> bindings = Stream.concat(BUILT_IN.values().stream(), Stream.of(JAVA_CLASS));
        return Stream.concat(Stream.of(TYPE), bindings.flatMap(binding -> binding.keys().stream()))
                .toList();
    }

    public static BoundModel read(Values values, DataSection data) {
        Binding binding = bindingOf(values);
        BoundModel bound = binding.bindWithNames(values, data);
        return binding.isUsersOwn() ? completed(values, bound) : bound;
    }

    /** The names that the model's files give to its unknowns. Unlike {@link #read} it starts and asks nothing. */
    public static List<Labels> namesOfUnknowns(Values values) {
        return bindingOf(values).namesOfUnknowns(values);
    }

    /** The model whose outputs answer these rows. */
    public static ForecastModel readForecast(Values values, DataSection questions) {
        Binding binding = bindingOf(values);
        ForecastModel model = binding.bindForecast(values, questions);
        return binding.isUsersOwn() ? ForecastModel.of(completed(values, model.bound())) : model;
    }

    /** The model whose outputs are its solution at the nodes of its field, if it has one to show. */
    public static Optional<ForecastModel> readMap(Values values, SolutionMap map) {
        return bindingOf(values).bindMap(values, map);
    }

    private static BoundModel completed(Values values, BoundModel own) {
        BoundModel bound = OwnNumbers.ifNamed(values, own);
        return new BoundModel(OnMesh.ifNamed(values, bound.model()), bound.unknowns(), bound.doubt(), bound.own());
    }

    static Binding bindingOf(Values values) {
        if (!values.has(TYPE)) {
            throw values.error(
                    TYPE, "is missing. Give one of " + String.join(", ", BUILT_IN.keySet()) + ", or a class name.");
        }
        return BUILT_IN.getOrDefault(values.text(TYPE).toLowerCase(Locale.ROOT), JAVA_CLASS);
    }

    /** The number of cells along x and along y. */
    static int[] cells(Values values, int alongX, int alongY) {
        return Arrays.stream(values.perAxis(CELLS, alongX, alongY))
                .mapToInt(count -> values.toWhole(CELLS, count, 1))
                .toArray();
    }
}
