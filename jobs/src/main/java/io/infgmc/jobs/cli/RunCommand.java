package io.infgmc.jobs.cli;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.NewFolder;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Samples the posterior, by MCMC, SMC or an ensemble smoother, into a new run folder.",
        footer = {
            "  infgmc run conf/elliptic.conf",
            "  infgmc run conf/elliptic.conf --set sampler.target-ess=2000 --out runs/long",
            "  infgmc run conf/elliptic.conf --out runs/queued --resume",
            "  infgmc run conf/elliptic.conf --master spark://127.0.0.1:7077"
        })
final class RunCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Mixin
    private OutOption out;

    @Option(
            names = "--resume",
            description = "Goes on with the run if --out holds this same one, so that the command is safe to repeat.")
    private boolean resume;

    @Mixin
    private SparkOptions options;

    @Override
    public void run() {
        if (resume && !out.isGiven()) {
            throw new BadInputException(
                    "--resume needs --out, since each run without it makes a new folder. Name one.");
        }
        SparkSettings spark = options.settings();
        Setup setup = configuration.setup();
        int threads = spark.master().localThreads().orElse(0);
        Job job = new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved());
        Run run = out.claim(
                spark,
                folder -> resume && NewFolder.holdsRun(folder)
                        ? SameRun.reopen(folder, setup)
                        : Run.createToFit(folder, job, threads));
        new RunToEnd(run).execute(spark, spec.commandLine());
    }
}
