package io.infgmc.jobs.cli;

import io.infgmc.driver.Footprint;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.compare.Comparison;
import io.infgmc.jobs.compare.EfficiencyTable;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.report.ComparePage;
import io.infgmc.store.fs.Folder;
import io.infgmc.store.fs.Lease;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = "Runs the kernels of compare.kernels, and prints their efficiency as the paper does.",
        footer = {
            "  infgmc compare conf/paper/elliptic-snr100.conf",
            "  infgmc compare conf/linear.conf --set 'compare.kernels=[pcn, dili, auto]'"
        })
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Mixin
    private OutOption out;

    @Mixin
    private SparkOptions options;

    @Override
    public Integer call() throws IOException {
        SparkSettings spark = options.settings();
        Setup setup = configuration.setup();
        int threads = spark.master().localThreads().orElse(0);
        setup.comparisons()
                .values()
                .forEach(settings -> Footprint.of(setup.problem(), settings).requireMemory(threads));
        Comparison comparison = out.claim(spark, folder -> new Comparison(setup, folder));
        comparison.setup().warnings().stream()
                .filter(warning -> !setup.warnings().contains(warning))
                .forEach(configuration::warn);
        Map<String, RunFolder> runs = run(comparison, spark);
        EfficiencyTable table = EfficiencyTable.of(runs);
        table.write(comparison.folder());
        table.print(spec.commandLine().getOut());
        ComparePage.write(comparison.folder(), runs, EfficiencyTable.HEADER, table.rows());
        return 0;
    }

    private Map<String, RunFolder> run(Comparison comparison, SparkSettings spark) throws IOException {
        Folder folder = comparison.folder();
        Lease lease = Lease.acquire(folder);
        PrintWriter err = spec.commandLine().getErr();
        err.println("Writing to " + Folders.shown(folder));
        try (var engine = new Engine(spark, lease.folder(), err)) {
            return comparison.run((title, run) -> {
                err.println(title);
                err.flush();
                return engine.execute(run);
            });
        } catch (RunStoppedException e) {
            throw new RunStoppedException(
                    e.getMessage() + "\nTo go on, give the same command with --out " + Folders.shown(folder), e);
        } finally {
            lease.close();
        }
    }
}
