package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import io.infgmc.store.fs.Folder;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option {@code --out}, as a mixin of a command whose first argument is a configuration file. */
final class OutOption {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new or empty folder: a path or a Hadoop URI. Default: a new one under runs/.")
    private @Nullable String location;

    boolean isGiven() {
        return location != null;
    }

    /** Runs the first step on the output folder. If that finds bad input, a folder that was just made under runs/ is removed. */
    <T> T claim(SparkSettings spark, Function<Folder, T> step) {
        if (spark.isClusterMode() && (location == null || Folders.isRelative(location))) {
            throw new BadInputException("In cluster mode the driver's working folder is lost when it ends. Give --out a"
                    + " place that all machines share: a URI such as hdfs://… or s3a://…,"
                    + " or the full path of a mount.");
        }
        if (location != null) {
            return step.apply(Folders.at(location, spark.properties()));
        }
        Path made = Folders.makeNew(spec.positionalParameters().get(0).<Path>getValue());
        try {
            return step.apply(Folder.of(made.toAbsolutePath().toString()));
        } catch (BadInputException e) {
            made.toFile().delete();
            throw e;
        }
    }
}
