package io.infgmc.jobs.cli;

import io.infgmc.driver.Footprint;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.Setup;
import io.infgmc.store.fs.Folder;
import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "resume",
        description = "Finishes an interrupted run; with a larger sampler.draws, extends a finished one.",
        footer = {"  infgmc resume runs/long", "  infgmc resume runs/long --set sampler.draws=5000"})
final class ResumeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The run folder: a path or a Hadoop URI.")
    private String location;

    @Mixin
    private Overrides overrides;

    @Mixin
    private SparkOptions options;

    @Override
    public void run() {
        SparkSettings spark = options.settings();
        Folder folder = Folders.at(location, spark.properties());
        RunFolder stored = RunFolder.open(folder);
        Map<String, byte[]> inputs = stored.inputs();
        if (inputs.isEmpty()) {
            throw new BadInputException("The run in " + folder + " was started from Java, and holds no configuration."
                    + " Resume it with Infgmc.resume.");
        }
        Setup setup = Setup.restore(inputs, overrides.assignments());
        PrintWriter err = spec.commandLine().getErr();
        setup.warnings().forEach(warning -> err.println("Warning: " + warning));
        err.flush();
        // The stored configuration knows nothing of earlier extensions, so only what is set now may count.
        Map<String, String> changes = new TreeMap<>(setup.samplerValues());
        changes.keySet().removeIf(key -> !overrides.sets(key));
        Footprint.of(
                        setup.problem(),
                        Settings.resumed(stored.manifest().settings(), changes),
                        stored.manifest().kernelFor(setup.problem()))
                .requireMemory(spark.master().localThreads().orElse(0));
        Run run = setup.labels().appliedTo(Run.reopen(folder, setup.problem(), changes), overrides::sets);
        new RunToEnd(run).execute(spark, spec.commandLine());
    }
}
