package io.infgmc.jobs.cli;

import io.infgmc.driver.FittedSettings;
import io.infgmc.driver.Footprint;
import io.infgmc.driver.Job;
import io.infgmc.driver.PeakMemory;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Settings;
import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.check.Finding;
import io.infgmc.jobs.check.InputDigits;
import io.infgmc.jobs.check.MethodAdvice;
import io.infgmc.jobs.check.ModelCheck;
import io.infgmc.jobs.check.PriorAccuracy;
import io.infgmc.jobs.check.TimeEstimate;
import io.infgmc.jobs.check.Timing;
import io.infgmc.jobs.config.Setup;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--timing",
            paramLabel = "SECONDS",
            defaultValue = "1",
            description = "How long to time the model. Longer is more exact. Default: ${DEFAULT-VALUE}.")
    private double timingSeconds;

    @Override
    public Integer call() {
        Setup setup = configuration.setup();
        Problem problem = setup.problem();
        int threads = Runtime.getRuntime().availableProcessors();
        FittedSettings fitted =
                FittedSettings.of(new Job(problem, setup.settings(), setup.start(), setup.inputs(), Map.of()), threads);
        fitted.notice().ifPresent(configuration::warn);
        Settings settings = fitted.settings().suitedTo(problem);
        Kernels.fallback(settings, Kernels.of(settings, problem).spec(), problem)
                .ifPresent(configuration::warn);
        String data =
                problem.observations().map(all -> all.count() + " observations").orElse("a log density");
        line("Input", "valid: " + problem.dimension() + " unknowns, " + data);
        line("Prior", PriorAccuracy.describe(problem.parameterization().field()));
        problem.parameterization()
                .unknowns()
                .forEach(unknown -> line("Unknown", unknown.key() + ": " + unknown.prior()));
        // First, because a model that does not fit cannot be tested.
        footprint(Footprint.of(problem, settings), PeakMemory.of(problem, settings, setup.inputs()), threads);
        Optional<Finding> slots = setup.ownProblem().map(files -> InputDigits.of(problem, files, settings.seed()));
        slots.ifPresent(this::show);
        try (Solver solver = Contract.open(problem.model())) {
            double[] centre = setup.start().orElseGet(problem.prior()::mean);
            ModelCheck.Result result = ModelCheck.run(problem, solver, centre, settings.seed());
            result.findings().forEach(this::show);
            if (result.failed()
                    || slots.filter(found -> found.verdict() == Finding.Verdict.FAILED)
                            .isPresent()) {
                PrintWriter err = spec.commandLine().getErr();
                err.println("infgmc: the model failed its check. Mend it before a run.");
                err.flush();
                return Failures.FAILED;
            }
            Duration budget = Duration.ofMillis(Math.round(1000 * timingSeconds));
            time(
                    problem,
                    settings,
                    Timing.measure(problem, solver, result.field().orElseThrow(), budget));
        }
        return 0;
    }

    private static int cores(Settings settings) {
        int tasks = settings.chains() * (settings.isMcmc() ? 1 : settings.draws());
        return Math.min(Runtime.getRuntime().availableProcessors(), tasks);
    }

    private void footprint(Footprint footprint, PeakMemory peak, int threads) {
        line(
                "Memory",
                "at least " + Footprint.size(footprint.driverBytes()) + " for the driver and "
                        + Footprint.size(footprint.taskBytes()) + " for each task; this heap has "
                        + Footprint.size((double) Runtime.getRuntime().maxMemory()));
        line(
                "Peak memory",
                "at most " + Footprint.size(peak.heap(threads)) + " on this machine; on a cluster, "
                        + Footprint.size(peak.heap(0)) + " for the driver and " + Footprint.size(peak.executorHeap(1))
                        + " for each executor core");
        line("Disk", "about " + Footprint.size(footprint.diskBytes()));
        footprint.requireMemory(threads);
    }

    private void time(Problem problem, Settings settings, Timing timing) {
        String adjoint = problem.model().hasAdjoint() ? ", adjoint " + span(timing.adjoint()) : "";
        line("Cost", "solve " + span(timing.forward()) + adjoint + ", prior " + span(timing.prior()));
        int cores = Math.min(cores(settings), problem.model().maxConcurrency());
        TimeEstimate estimate = TimeEstimate.of(problem, settings, timing);
        line(
                "Time",
                "roughly " + span(estimate.least() / cores) + " to " + span(estimate.most() / cores) + " on " + cores
                        + (cores == 1 ? " core" : " cores") + ", and some seconds for Spark"
                        + (settings.isCapped() ? "; more if sampler.target-ess is not met by then" : ""));
        int all = Math.min(
                Runtime.getRuntime().availableProcessors(), problem.model().maxConcurrency());
        line("Method", new MethodAdvice(problem, settings, timing, all).text(CheckCommand::span));
    }

    /** Two digits, in the unit that suits. */
    private static String span(double seconds) {
        String[] units = {"ms", "s", "minutes", "hours", "days"};
        double[] sizes = {1e-3, 1, 60, 3600, 86_400};
        int unit = 0;
        while (unit + 1 < units.length && seconds >= 2 * sizes[unit + 1]) {
            unit++;
        }
        return new BigDecimal(seconds / sizes[unit], new MathContext(2)).toPlainString() + " " + units[unit];
    }

    private void show(Finding finding) {
        line(finding.test(), verdict(finding) + ": " + finding.detail());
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
