package io.infgmc.jobs.config;

import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.Models;
import io.infgmc.jobs.config.model.OwnProblem;
import io.infgmc.jobs.config.model.Returns;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A configuration that has been read and checked, with all that it names. Bad input is a {@link BadInputException}. */
public final class Setup {
    /** The relative error of a mean that was summed from equal draws. */
    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final Unknowns unknowns;
    private final @Nullable OwnProblem own;

    private final SamplerSection sampler;
    private final double @Nullable [] truth;
    private final double @Nullable [] start;
    private final OutputLabels labels;
    private final Transcript transcript;

    private Setup(Document document) {
        Values values = new Values(document);
        sampler = new SamplerSection(values);
        labels = OutputLabels.read(values);
        Posed parts = Posed.read(values);
        unknowns = parts.unknowns();
        own = parts.bound().own().orElse(null);
        Problem posed = Returns.read(values).problem(values, parts.bound().model(), parts.prior(), parts.data());
        Points nodes = unknowns.nodes();
        problem = nodes == null ? posed : posed.withNodes(nodes);
        truth = FieldKey.TRUTH.namesFile(values) ? FieldKey.TRUTH.read(values, unknowns) : null;
        start = FieldKey.START.namesFile(values) ? readStart(values) : null;
        UnknownPlaces.requireRead(values);
        values.requireRead(key -> true, Keys::governorOf);
        sampler.requireFit(problem);
        transcript = values.transcript();
        Misreads.of(document).forEach(transcript::warn);
    }

    /** A chain could never bring a node that the prior fixes to its mean, so it begins there. */
    private double[] readStart(Values values) {
        double[] field = FieldKey.START.read(values, unknowns);
        double[] start = values.blame(
                FieldKey.START.key, () -> problem.parameterization().sampledOf(field));
        double[] mean = problem.prior().mean();
        double[] variances = problem.prior().variances();
        int moved = 0;
        for (int node = 0; node < start.length; node++) {
            if (variances[node] == 0) {
                moved += Math.abs(start[node] - mean[node]) > ROUNDING * Math.abs(mean[node]) ? 1 : 0;
                start[node] = mean[node];
            }
        }
        if (moved > 0 && values.reading() != Reading.BY_POSITION) {
            values.transcript()
                    .warn(FieldKey.START.key + " differs from the prior mean at " + moved + " of the nodes whose prior"
                            + " sd is 0. Chains start at the mean there.");
        }
        return start;
    }

    /** Reads a configuration file. Each override is {@code key=value}, and a later one wins. */
    public static Setup load(Path configuration, List<String> overrides) {
        return Heap.within(() -> new Setup(Document.load(configuration, overrides, Keys.RULES)));
    }

    /**
     * Rebuilds a setup from its {@link #inputs()} alone. An override may change the sampler, or how the model is
     * reached, but not the model, the prior, the data or the start.
     */
    public static Setup restore(Map<String, byte[]> inputs, List<String> overrides) {
        return Heap.within(() -> new Setup(Document.restore(inputs, overrides, Keys.RULES)));
    }

    /** The {@link #truth()} among a run's inputs. Unlike {@link #restore} it needs no model, and so no server or class. */
    public static Optional<double[]> storedTruth(Map<String, byte[]> inputs, int dimension, @Nullable Points nodes) {
        Values values = new Values(Document.restore(inputs, List.of(), Keys.RULES));
        if (!FieldKey.TRUTH.namesFile(values)) {
            return Optional.empty();
        }
        boolean hasLabels = values.reading() != Reading.BY_POSITION
                && FieldFile.tableOf(FieldKey.TRUTH.file(values), FieldKey.TRUTH.choice(values))
                        .filter(table -> !table.labels().isEmpty())
                        .isPresent();
        if (!hasLabels) {
            return Optional.of(FieldKey.TRUTH.read(values, new Unknowns(dimension, nodes, NodeNames.ignored())));
        }
        Unknowns unknowns = new Unknowns(dimension, nodes, NodeNames.of(Models.namesOfUnknowns(values)));
        new PriorSection(values, unknowns).learnNames();
        return Optional.of(FieldKey.TRUTH.read(values, unknowns));
    }

    /**
     * A warning for each of a run's inputs that the release which began it misread; none for a run without inputs. Unlike
     * {@link #restore} it needs no model, and so no server or class.
     */
    public static List<String> misreads(Map<String, byte[]> inputs) {
        return inputs.isEmpty()
                ? List.of()
                : Heap.within(() -> Misreads.of(Document.restore(inputs, List.of(), Keys.RULES)));
    }

    /** What a further field file is matched to. */
    public Unknowns unknowns() {
        return unknowns;
    }

    public OutputLabels labels() {
        return labels;
    }

    /** What the model's files hold beside the model, if they pose the whole problem. */
    public Optional<OwnProblem> ownProblem() {
        return Optional.ofNullable(own);
    }

    public Problem problem() {
        return problem;
    }

    /** The {@code sampler.*} keys that were given, by their full names, but for the start file. */
    public Map<String, String> samplerValues() {
        return sampler.given();
    }

    public Settings settings() {
        return sampler.settings();
    }

    /** The entries of {@code compare.kernels} by label, in order: each is the sampler block overlaid by its own. */
    public Map<String, Settings> comparisons() {
        return sampler.comparisons();
    }

    /**
     * A self-contained configuration, {@code run.conf}, with the overrides applied, the bytes of every file that it
     * names, and the revision of the rules by which they were read. Names hold only lower-case letters, dots and hyphens. The arrays are not copies.
     */
    public Map<String, byte[]> inputs() {
        return transcript.inputs();
    }

    /** Every key in use with its value, defaults included, in alphabetical order. Files have their names in {@link #inputs()}. */
    public Map<String, String> resolved() {
        Map<String, String> resolved = transcript.resolved();
        resolved.putAll(settings().resolved());
        return resolved;
    }

    /** The field that made the data, where {@code data.truth} gives it. */
    public Optional<double[]> truth() {
        return Optional.ofNullable(truth).map(double[]::clone);
    }

    /** The sampled vector that chains start from, where {@code sampler.start-file} gives it. */
    public Optional<double[]> start() {
        return Optional.ofNullable(start).map(double[]::clone);
    }

    /** What the user should hear about the input, though it is no error, such as a column that was ignored. */
    public List<String> warnings() {
        return transcript.warnings();
    }
}
