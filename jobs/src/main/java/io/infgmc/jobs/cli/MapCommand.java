package io.infgmc.jobs.cli;

import io.infgmc.driver.FittedSettings;
import io.infgmc.driver.Footprint;
import io.infgmc.driver.Job;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.FitCheck;
import io.infgmc.geometry.DifferenceStep;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.ModeSurvey;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.map.MapFiles;
import io.infgmc.optimize.Laplace;
import io.infgmc.optimize.LaplaceField;
import io.infgmc.posterior.PriorPredictive;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "map",
        description =
                "Finds the MAP point and the pointwise sd of its Laplace approximation. --out may also be a run of"
                        + " the same problem, whose report then shows the MAP.",
        footer = {"  infgmc map conf/elliptic.conf --out runs/map"})
final class MapCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Mixin
    private OutOption out;

    @Mixin
    private ConfOption properties;

    @Override
    public Integer call() throws IOException {
        Setup setup = configuration.setup();
        Kernels.requireCurvature(setup.settings(), setup.problem(), Key.DIFFERENCE_SOLVES, "The MAP point");
        FittedSettings fitted = FittedSettings.of(Job.of(setup.problem(), setup.settings()), 1);
        // Unlike a sampler, the Laplace approximation is less exact at a lower rank.
        fitted.notice()
                .ifPresent(notice -> configuration.warn("To fit the heap, the Laplace approximation has at most "
                        + fitted.settings().count(Key.MAX_RANK)
                        + " directions, so its sds may be too large. Give Java a larger heap (INFGMC_HEAP)."));
        Footprint.of(setup.problem(), fitted.settings()).requireMemory(1);
        MapFiles files = out.claim(
                SparkSettings.of(null, properties.given(), System.getProperties()),
                folder -> new MapFiles(folder, setup.problem()));
        PrintWriter err = spec.commandLine().getErr();
        Search search = Search.of(setup.problem(), fitted.settings());
        Laplace laplace =
                Laplace.of(setup.problem(), search.hessians(), search.choice().starts(), (iterate, step) -> {
                    if (step <= 10 || step % 10 == 0) {
                        err.printf(Locale.ROOT, "Step %d: objective %.6f%n", step, iterate.objective());
                        err.flush();
                    }
                });
        List<String> warnings = warnings(setup, laplace);
        search.warning(setup.problem()).ifPresent(warnings::add);
        files.write(
                laplace,
                LaplaceField.of(setup.problem(), laplace, setup.settings().seed()),
                warnings);
        print(laplace, files, warnings);
        return 0;
    }

    /** How Hessians are found, with any differences fitted to the model. */
    private record Search(LocalGeometry hessians, ModeSurvey.Choice choice) {
        static Search of(Problem problem, Settings settings) {
            LocalGeometry given = Kernels.hessians(settings, problem);
            if (problem.model().hasAdjoint()) {
                return new Search(given, ModeSurvey.Choice.of(given.directions()));
            }
            try (Target target = Target.open(problem)) {
                LocalGeometry local = Kernels.fitsDifferenceStep(given, problem)
                        ? given.withDifferenceStep(
                                DifferenceStep.of(target, given).step())
                        : given;
                ModeSurvey.Choice choice = ModeSurvey.of(target, local);
                // No chain corrects this answer, so it ends with all nodes wherever they can be afforded.
                return new Search(
                        local.directions().areNodes() ? local : local.withDirections(choice.hessians()), choice);
            }
        }

        Optional<String> warning(Problem problem) {
            return Kernels.shortfall(choice, problem, "the point and its sds are rough");
        }
    }

    private static List<String> warnings(Setup setup, Laplace laplace) {
        List<String> warnings = new ArrayList<>();
        if (!laplace.converged()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The search ended while a Newton step still promised to lower the objective by %.3g. Test"
                            + " the model's derivatives with `infgmc check`.",
                    laplace.decrement()));
        }
        Problem problem = setup.problem();
        State map = laplace.map();
        FitCheck fit = new FitCheck(problem, () -> {
            try (Target target = Target.open(problem)) {
                return PriorPredictive.surprises(target, setup.settings().seed());
            }
        });
        double[] coordinates =
                laplace.geometry().coordinates(map.field(), problem.prior().mean());
        fit.warning(new FitCheck.Fitted(
                        map.field(), coordinates, map.misfit(), map.predicted(), new double[map.predicted().length]))
                .ifPresent(warnings::add);
        return warnings;
    }

    private void print(Laplace laplace, MapFiles files, List<String> warnings) {
        PrintWriter text = spec.commandLine().getOut();
        text.printf(
                Locale.ROOT,
                "Verdict       %s%nSteps         %d, with %d solves%nMisfit        %.6g%nLaplace       rank %d, log evidence"
                        + " %.3f%nFolder        %s%n",
                laplace.converged() ? "converged" : "not converged",
                laplace.iterations(),
                laplace.solves(),
                laplace.map().misfit(),
                laplace.geometry().rank(),
                laplace.logEvidence(),
                Folders.shown(files.folder()));
        files.estimates(laplace)
                .forEach((key, found) -> text.printf(
                        Locale.ROOT,
                        "Unknown       %s = %.5g, 90%% interval %.5g to %.5g%n",
                        key,
                        found.value(),
                        found.q5(),
                        found.q95()));
        warnings.forEach(warning -> text.printf("%nWarning: %s%n", warning));
        text.flush();
    }
}
