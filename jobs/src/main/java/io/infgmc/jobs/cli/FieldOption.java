package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.FieldChoice;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Unknowns;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --field} with those that choose one field of several, as a mixin. */
final class FieldOption {
    @Option(
            names = "--field",
            paramLabel = "FILE",
            description = "A CSV file with x,y,value or with value alone in node order; a summary.csv; the output"
                    + " of export; or an ESRI ASCII grid.")
    private @Nullable Path file;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column of --field to take, such as mean or q50. Default: value.")
    private @Nullable String column;

    @Option(names = "--chain", paramLabel = "N", description = "The chain to take, where --field holds several.")
    private @Nullable Integer chain;

    @Option(names = "--draw", paramLabel = "N", description = "The draw to take, where --field holds several.")
    private @Nullable Integer draw;

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** The chosen field in node order; empty without {@code --field}. */
    Optional<double[]> read(Unknowns unknowns, Consumer<String> warnings) {
        if (file == null && (column != null || chain != null || draw != null)) {
            throw new BadInputException("--column, --chain and --draw choose within a file. Name it with --field.");
        }
        return file().map(path -> FieldFile.read(
                InputFile.read(path, InputFile.Limit.DRAWS),
                FieldChoice.byFlags(column, chain, draw),
                unknowns,
                warnings));
    }
}
