package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.FileWalk;
import io.infgmc.jobs.config.document.SolverFiles;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.process.Bundle;
import io.infgmc.model.process.PythonClass;
import io.infgmc.model.process.PythonModel;
import io.infgmc.model.process.Supervision;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code model.type = python}. */
final class PythonBinding implements Binding {
    static final String PYTHON = "model.python";
    static final String FILE = "model.file";
    private static final String CLASS = "model.class";
    private static final String FILES = "model.files";
    private static final String PARAMETERS = "model.parameters";

    @Override
    public List<String> keys() {
        return Stream.concat(
                        Stream.of(FILE, CLASS, PYTHON, PARAMETERS, FILES, WithCoarse.KEY, Returns.KEY),
                        Patience.PROCESS_KEYS.stream())
                .toList();
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        PythonClass source = source(values);
        Supervision supervision = Patience.ofProcess(values);
        return WithCoarse.ifNamed(
                values,
                values.blame(CLASS, () -> PythonModel.of(source, supervision)),
                name -> PythonModel.of(source.sibling(name), supervision));
    }

    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        PythonClass source = source(values);
        Supervision supervision = Patience.ofProcess(values);
        ForwardModel model = values.blame(CLASS, () -> PythonModel.of(source, supervision));
        return ForecastModel.of(BoundModel.unnamed(WithCoarse.unused(values, model)));
    }

    private static PythonClass source(Values values) {
        SolverFiles files = new SolverFiles(values);
        // A stored run has no such folder, and then further files come from the command line.
        Path[] home = {Path.of("").toAbsolutePath()};
        Bundle main = files.bundle(FILE, (walk, paths) -> {
            Path file = only(paths);
            home[0] = Objects.requireNonNullElse(file.getParent(), file);
            return walk.addFile(file).bundle();
        });
        Bundle others = files.namesNone(FILES)
                ? Bundle.EMPTY
                : files.bundle(FILES, (walk, paths) -> beside(home[0], walk, paths));
        return new PythonClass(
                files.program(PYTHON, "python3"),
                main.plus(others),
                main.entries().get(0).path(),
                values.text(CLASS),
                Transcript.json(values.block(PARAMETERS)));
    }

    static Path only(List<Path> paths) {
        if (paths.size() > 1) {
            throw new BadInputException("Give one path, not a list.");
        }
        return paths.get(0);
    }

    /** What lies under the folder of the model's file keeps its path from there. Anything else goes beside that file. */
    private static Bundle beside(Path home, FileWalk walk, List<Path> paths) {
        for (Path path : paths) {
            walk.add(path, String.valueOf(path.startsWith(home) ? home.relativize(path) : path.getFileName()));
        }
        return walk.bundle();
    }
}
