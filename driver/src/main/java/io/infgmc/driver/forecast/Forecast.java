package io.infgmc.driver.forecast;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.ForecastManifest.Results;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.store.ForecastZarr;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A forecast whose folder this process has claimed. All that can be refused is refused on opening, before Spark starts.
 * Opening the same scenario under the same name again goes on with it. Nothing outside its folder is written.
 */
public final class Forecast implements AutoCloseable {
    /** Past this share of the sd, a mean's Monte Carlo error is worth a warning. It is that of 100 independent draws. */
    private static final double LARGE_ERROR = 0.1;

    private final RunFolder run;
    private final Scenario scenario;
    private final RunInputs inputs;
    private final ForecastFolder claimed;

    Forecast(RunFolder run, Folder folder, Scenario scenario, Selection selection, boolean replaces) {
        this.run = run;
        this.scenario = scenario;
        inputs = RunInputs.of(run, scenario.model(), selection);
        if (scenario.isMap() && scenario.rows().count() != run.layout().nodes()) {
            throw new BadInputException(
                    "A map has a row for each of the " + run.layout().nodes() + " nodes, and this" + " scenario has "
                            + scenario.rows().count() + ". Make them match, or do not call it a map.");
        }
        claimed = ForecastFolder.claim(run, folder, scenario, selection, replaces);
    }

    /**
     * Claims {@code forecasts/NAME} in the folder of a finished run.
     *
     * @param replaces whether a forecast of that name is thrown away; otherwise it must be of this scenario
     */
    public static Forecast open(RunFolder run, String name, Scenario scenario, boolean replaces) {
        Folder folder = StoredForecast.folderOf(run, name);
        int runDraws = run.requireSummary().draws();
        Selection selection = Selection.of(run.layout().chains(), runDraws, scenario.mostDraws());
        return new Forecast(run, folder, scenario, selection, replaces);
    }

    /** The folder, for writes that must fail if another process takes the forecast over. */
    public Folder heldFolder() {
        return claimed.held();
    }

    /** Solves what is not solved yet, and writes the summary. */
    public StoredForecast execute(JavaSparkContext spark, Monitor monitor) {
        return withDraws(spark, monitor, (cluster, draws, failures) -> {
            monitor.progress(Progress.of(Phase.DIAGNOSTICS, 0, 1));
            summarise(cluster, draws, failures);
            return StoredForecast.in(run, claimed.folder());
        });
    }

    /** How many solves failed, and what the user should hear of them; empty if none did. */
    record Failed(int count, List<String> warning) {}

    /** Work on a forecast whose draws are all stored. */
    @FunctionalInterface
    interface Sequel<T> {
        T apply(Cluster cluster, ForecastDraws draws, Failed failed) throws IOException;
    }

    <T> T withDraws(JavaSparkContext spark, Monitor monitor, Sequel<T> sequel) {
        claimed.notice().ifPresent(monitor::warn);
        ForecastDraws draws = claimed.manifest().draws(heldFolder());
        try (Cluster cluster = new Cluster(spark, ScenarioModel.of(scenario).asProblem(), heldFolder(), monitor)) {
            Solving solving = new Solving(inputs, draws);
            solving.run(cluster, claimed.isResumed(), monitor);
            T result = sequel.apply(cluster, draws, failed(cluster, solving));
            monitor.progress(Progress.of(Phase.FINISHED, 1, 1));
            return result;
        } catch (IOException e) {
            throw heldFolder().unreadable(e);
        }
    }

    private Failed failed(Cluster cluster, Solving solving) {
        Figures.Failures failures = figures(solving.draws()).failures(cluster);
        if (failures.count() == 0) {
            return new Failed(0, List.of());
        }
        int total = inputs.selection().total();
        String counted = failures.count() + " of " + total + " solves failed."
                + solving.failureAt(cluster, failures.first())
                        .map(message -> " The first said: " + message.replaceFirst("\\.?\\s*$", "."))
                        .orElse("");
        if (total - failures.count() < 2) {
            throw new RunStoppedException(counted + " Mend the scenario or the model, and repeat with --force.");
        }
        return new Failed(
                failures.count(),
                List.of(String.format(
                        Locale.ROOT,
                        "%s The figures leave those draws out, and so any chance may be off by up to %.2g.",
                        counted,
                        (double) failures.count() / total)));
    }

    private Figures figures(ForecastDraws draws) {
        return new Figures(draws, run.settings().isMcmc() && !run.settings().isNested());
    }

    private void summarise(Cluster cluster, ForecastDraws draws, Failed failed) throws IOException {
        Map<String, double[]> byName =
                figures(draws).ofRows(cluster, scenario.rows().count(), scenario.thresholds());
        List<Arrival> arrivals = figures(draws).arrivals(cluster, scenario);
        List<String> warnings = new ArrayList<>(failed.warning());
        warnings.addAll(cautions(byName));
        Selection selection = inputs.selection();
        int[] runDraws =
                IntStream.range(0, selection.draws()).map(selection::inRun).toArray();

        // A reader must not take the figures of new thresholds for those of the old.
        claimed.manifest().with(null).write(heldFolder());
        ForecastZarr.describe(draws.store(), runDraws, scenario.outputNames(), scenario.rows(), byName);
        ForecastTables.write(heldFolder(), scenario, byName, arrivals);
        claimed.manifest()
                .with(new Results(failed.count(), warnings, scenario.thresholds(), scenario.destinations(), arrivals))
                .write(heldFolder());
    }

    private List<String> cautions(Map<String, double[]> figures) {
        List<String> cautions = new ArrayList<>();
        if (run.requireSummary().approximate()) {
            cautions.add(
                    "This forecast is approximate, since its draws are an ensemble smoother's members. Its figures have no Monte Carlo errors.");
        } else if (!run.requireSummary().converged()) {
            cautions.add("The run has not converged, and this forecast is no better than its draws. `infgmc summary`"
                    + " says what to do.");
        }
        inputs.drawnAfresh()
                .forEach(unknown -> cautions.add("The run did not infer " + unknown.key() + " under the prior "
                        + unknown.prior() + ", so its values are drawn from that prior, with no regard to the data."));
        Selection selection = inputs.selection();
        if (scenario.mostDraws() != Integer.MAX_VALUE && selection.total() != scenario.mostDraws()) {
            cautions.add("The forecast has " + selection.total() + " draws where " + scenario.mostDraws()
                    + " were asked for: " + selection.draws() + " from each of " + selection.chains()
                    + " chains, which hold " + selection.runDraws() + " each.");
        }
        double[] sds = figures.getOrDefault("sd", new double[0]);
        double[] errors = figures.getOrDefault("mcse_mean", new double[0]);
        double[] shares = IntStream.range(0, sds.length)
                .filter(row -> sds[row] > 0)
                .mapToDouble(row -> errors[row] / sds[row])
                .sorted()
                .toArray();
        if (shares.length > 0 && shares[shares.length / 2] > LARGE_ERROR) {
            cautions.add(String.format(
                    Locale.ROOT,
                    "The draws are worth about %.0f independent ones, so the 5%% and 95%% quantiles are rough. Use"
                            + " more draws.",
                    Math.pow(shares[shares.length / 2], -2)));
        }
        return cautions;
    }

    @Override
    public void close() {
        claimed.close();
    }
}
