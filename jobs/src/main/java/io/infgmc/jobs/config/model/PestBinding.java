package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.SolverFiles;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Labels;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.pest.PestCase;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.process.Bundle;
import io.infgmc.model.process.CommandModel;
import io.infgmc.model.process.Exchange;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.GaussianPrior;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code model.type = pest}. */
final class PestBinding implements Binding {
    private static final String FILE = PythonBinding.FILE;
    private static final String BOUNDS = "model.bounds";
    private static final String DATA_FILE = "data.file";

    /** Runs each of its arguments as a shell's line. Programs in the case's folder are found too, as they are on Windows. */
    private static final String EACH_LINE = "PATH=$PATH:.; for line do sh -c \"$line\" || exit; done";

    @Override
    public List<String> keys() {
        return Stream.concat(Stream.of(FILE, BOUNDS, CommandBinding.RUN), Patience.PROCESS_KEYS.stream())
                .toList();
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        return bindWithNames(values, data).model();
    }

    @Override
    public BoundModel bindWithNames(Values values, DataSection data) {
        if (!values.namesUnder(OwnNumbers.BLOCK).isEmpty()) {
            throw values.error(OwnNumbers.BLOCK, "has no place in a PEST case. Add parameters to its control file.");
        }
        Bundle folder = folder(values);
        PestCase pest = values.blame(FILE, () -> new PestCase(folder));
        if (!pest.ignoredSettings().isEmpty()) {
            values.transcript()
                    .warn(pest.name()
                            + ": ignored the settings of PEST's own algorithms, and any files that they name: "
                            + String.join(", ", pest.ignoredSettings()) + ".");
        }
        PestCase sampled = sampled(values, pest);
        List<String> outputs = data.rows().map(PestBinding::names).orElseGet(pest::observationNames);
        Exchange exchange = values.blame(FILE, () -> pest.exchange(sampled, outputs));
        ForwardModel model = new CommandModel(
                "of " + pest.name(), command(values, pest, folder), folder, exchange, Patience.ofProcess(values));
        boolean bounded =
                values.choice(BOUNDS, List.of("hold", "ignore"), "hold").equals("hold");
        return new BoundModel(model, labels(sampled), Optional.empty(), Optional.of(new Own(values, pest, bounded)));
    }

    @Override
    public List<Labels> namesOfUnknowns(Values values) {
        return labels(new PestCase(folder(values)));
    }

    private static List<String> names(Table rows) {
        return rows.texts("name");
    }

    private static List<Labels> labels(PestCase pest) {
        return List.of(new Labels("the parameters of " + pest.name(), pest.nodeNames(), false));
    }

    private static Bundle folder(Values values) {
        return new SolverFiles(values).bundle(FILE, (walk, paths) -> {
            Path file = PythonBinding.only(paths);
            return walk.addFile(file)
                    .addContents(Objects.requireNonNull(file.getParent()))
                    .bundle();
        });
    }

    /** The case of the stored run, where a scenario names another; otherwise the given one. */
    private static PestCase sampled(Values values, PestCase given) {
        Map<String, byte[]> stored = values.document().sources().stored();
        String archive = Transcript.stem(FILE) + ".zip";
        byte[] own = stored == null ? null : stored.get(archive);
        return own == null || Arrays.equals(own, values.transcript().inputs().get(archive))
                ? given
                : new PestCase(Bundle.unzipped(own));
    }

    private static List<String> command(Values values, PestCase pest, Bundle folder) {
        if (values.has(CommandBinding.RUN)) {
            List<String> own = new SolverFiles(values).command(CommandBinding.RUN);
            CommandBinding.requireProgram(values, own.get(0), folder);
            return own;
        }
        if (pest.commandLines().isEmpty()) {
            throw values.error(
                    CommandBinding.RUN,
                    "is missing, and " + pest.name() + " has no model command line. Give one of them.");
        }
        return Stream.concat(Stream.of("sh", "-c", EACH_LINE, "sh"), pest.commandLines().stream())
                .toList();
    }

    private record Own(Values values, PestCase pest, boolean bounded) implements OwnProblem {
        @Override
        public DataSection data(DataSection configured) {
            if (values.has(DATA_FILE)) {
                return configured;
            }
            return DataSection.asking(
                    values,
                    values.blame(
                            FILE,
                            () -> pest.dataFile(values.has("data.covariance"), values.isBlock("data.noise-scale"))));
        }

        @Override
        public FieldPrior prior(Optional<FieldPrior> configured) {
            FieldPrior prior = configured.orElseGet(() -> FieldPrior.of(values.blame(FILE, pest::gaussianPrior)));
            if (!bounded) {
                return prior;
            }
            if (!prior.isLatentTheField() || prior.transform().isPresent()) {
                throw values.error(
                        BOUNDS,
                        "can hold only with a Gaussian prior that has no transform and no unknown setting. Give such a"
                                + " prior, or set " + BOUNDS + " = ignore.");
            }
            GaussianPrior gaussian = prior.latent();
            return values.blame("prior.mean", () -> pest.withinBounds(gaussian, values.transcript()::warn));
        }

        @Override
        public Optional<double[]> initial() {
            return values.has("prior.type") ? Optional.empty() : Optional.of(pest.initial());
        }

        @Override
        public List<Rounding> roundings(double[] field) {
            List<Rounding> roundings = new ArrayList<>();
            pest.visitSlots(field, (node, step, place) -> roundings.add(new Rounding(node, step, place)));
            return roundings;
        }
    }
}
