package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.SolverFiles;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Table;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.process.Bundle;
import io.infgmc.model.process.CommandModel;
import io.infgmc.model.process.PlainExchange;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code model.type = command}. */
final class CommandBinding implements Binding {
    static final String RUN = "model.run";
    private static final String FOLDER = "model.folder";
    private static final String DIMENSION = "model.dimension";
    private static final String OUTPUTS = "model.outputs";

    @Override
    public List<String> keys() {
        return Stream.concat(Stream.of(RUN, FOLDER, DIMENSION, OUTPUTS, Returns.KEY), Patience.PROCESS_KEYS.stream())
                .toList();
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        return model(values, outputs(values, data));
    }

    /** The run's own count of outputs holds only where no rows are asked for. */
    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        int own = outputs(values, questions);
        return ForecastModel.of(BoundModel.unnamed(
                model(values, questions.rows().map(Table::rows).orElse(own))));
    }

    /** The count is stored with a run, for a forecast that has no data file. */
    private static int outputs(Values values, DataSection data) {
        if (values.has(OUTPUTS) || Returns.read(values) != Returns.OBSERVATIONS) {
            return values.whole(OUTPUTS, 1, 1);
        }
        Optional<Table> rows = data.rows();
        if (rows.isEmpty()) {
            throw values.error(
                    OUTPUTS,
                    "is missing, and there is no file at data.file to count the predictions by. Give one of the two.");
        }
        return values.whole(OUTPUTS, 1, rows.get().rows());
    }

    private static ForwardModel model(Values values, int outputs) {
        SolverFiles files = new SolverFiles(values);
        List<String> command = files.command(RUN);
        int dimension = values.toWhole(DIMENSION, values.number(DIMENSION), 1);
        Bundle folder = values.has(FOLDER)
                ? files.bundle(
                        FOLDER,
                        (walk, paths) -> walk.without(List.of(PlainExchange.FIELD, PlainExchange.PREDICTED)::contains)
                                .addContents(PythonBinding.only(paths))
                                .bundle())
                : Bundle.EMPTY;
        requireProgram(values, command.get(0), folder);
        return new CommandModel(
                command.get(0), command, folder, new PlainExchange(dimension, outputs), Patience.ofProcess(values));
    }

    /** Only a program that travels with the job can be looked for now. */
    static void requireProgram(Values values, String program, Bundle folder) {
        if (program.startsWith("/") || !program.contains("/")) {
            return;
        }
        Optional<Bundle.Entry> found = folder.find(Path.of(program).normalize().toString());
        if (found.isEmpty()) {
            throw values.error(
                    RUN,
                    "starts " + program + ", which is not in the model's folder. Put it there, or give its absolute"
                            + " path. Each argument is an item of its own, as in [\"./solver\", \"-q\"].");
        }
        if (!found.get().executable()) {
            throw values.error(
                    RUN,
                    "starts " + program + ", which is not executable. Use chmod +x, or put its interpreter first.");
        }
    }
}
