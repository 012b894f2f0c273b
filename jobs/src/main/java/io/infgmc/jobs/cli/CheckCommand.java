package io.infgmc.jobs.cli;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.check.Finding;
import io.infgmc.jobs.check.ModelCheck;
import io.infgmc.jobs.config.Setup;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Validates a configuration, tests the model's derivatives, and estimates time, memory and disk.",
        footer = {"  infgmc check conf/elliptic.conf", "  infgmc check conf/elliptic.conf --set model.cells=80"})
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Override
    public Integer call() {
        Setup setup = configuration.setup();
        Problem problem = setup.problem();
        Kernels.fallback(setup.settings(), problem).ifPresent(configuration::warn);
        line("Input", "valid: " + problem.dimension() + " unknowns, "
                + problem.observations().map(data -> data.count() + " observations").orElse("a log density"));
        try (Solver solver = Contract.open(problem.model())) {
            double[] centre = setup.start().orElseGet(problem.prior()::mean);
            ModelCheck.Result result = ModelCheck.run(problem, solver, centre, setup.settings().seed());
            for (Finding finding : result.findings()) {
                line(finding.test(), verdict(finding) + ": " + finding.detail());
            }
            if (result.failed()) {
                PrintWriter err = spec.commandLine().getErr();
                err.println("infgmc: the model failed its check. Mend it before a run.");
                err.flush();
                return Failures.FAILED;
            }
        }
        return 0;
    }

    private static String verdict(Finding finding) {
        String word = finding.verdict().name();
        return finding.verdict() == Finding.Verdict.PASSED ? word.toLowerCase(Locale.ROOT) : word;
    }

    private void line(String topic, String text) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf("%-25s%s%n", topic, text);
        out.flush();
    }
}
