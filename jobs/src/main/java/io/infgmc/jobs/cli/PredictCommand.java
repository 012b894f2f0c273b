package io.infgmc.jobs.cli;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Forecast;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.ScenarioSetup;
import io.infgmc.jobs.config.model.SolutionMap;
import io.infgmc.jobs.csv.InputFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "predict",
        description = "Solves a scenario at a run's draws, and stores the forecast under forecasts/NAME in its folder.",
        footer = {
            "  infgmc predict runs/site --name heads",
            "  infgmc predict runs/site --name cone --map drawdown --set model.wells=new-wells.csv --above 0.5",
            "  infgmc predict runs/site --name farms --at farms.csv --set model.wells=new-wells.csv"
        })
final class PredictCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The folder of a finished run: a path or a Hadoop URI.")
    private String location;

    @Option(names = "--name", required = true, paramLabel = "NAME", description = "The name of the forecast.")
    private String name;

    @Option(names = "--at", paramLabel = "FILE", description = "Rows like data, without values. Default: a map.")
    private @Nullable Path rows;

    @Option(
            names = "--map",
            paramLabel = "QUANTITY",
            description = "What the map shows, such as drawdown. Default: head.")
    private @Nullable String quantity;

    @Option(names = "--time", paramLabel = "T", description = "The time of the map, for a transient model.")
    private @Nullable Double time;

    @Option(
            names = "--experiment",
            paramLabel = "NAME",
            description = "The experiment of the map, if there are several.")
    private @Nullable String experiment;

    @Mixin
    private Overrides overrides;

    @Option(
            names = "--above",
            paramLabel = "LEVEL",
            description = "Adds the chance of lying above it. May be repeated.")
    private List<Double> above = new ArrayList<>();

    @Option(
            names = "--below",
            paramLabel = "LEVEL",
            description = "Adds the chance of lying below it. May be repeated.")
    private List<Double> below = new ArrayList<>();

    @Option(names = "--draws", paramLabel = "N", description = "Solves at N draws in all, evenly spaced. Default: all.")
    private @Nullable Integer draws;

    @Option(names = "--force", description = "Replaces any forecast of this name.")
    private boolean force;

    @Mixin
    private SparkOptions options;

    @Override
    public void run() {
        SparkSettings spark = options.settings();
        RunFolder run = RunFolder.open(Folders.at(location, spark.properties()));
        ScenarioSetup setup = new ScenarioSetup(run, overrides.assignments());
        Scenario scenario = scenario(setup);
        PrintWriter err = spec.commandLine().getErr();
        setup.warnings().forEach(warning -> err.println("Warning: " + warning));
        err.flush();
        StoredForecast stored;
        try (Forecast forecast = Forecast.open(run, name, scenario, force)) {
            stored = Engine.resumably(spark, forecast.heldFolder(), err, goOn(force), forecast::execute);
        }
        ForecastText.print(stored, spec.commandLine().getOut());
    }

    static String goOn(boolean force) {
        return "What is solved is kept. To go on, repeat this command" + (force ? " without --force." : ".");
    }

    private Scenario scenario(ScenarioSetup setup) {
        SolutionMap map = new SolutionMap(
                Optional.ofNullable(quantity),
                Optional.ofNullable(experiment),
                time == null ? OptionalDouble.empty() : OptionalDouble.of(time));
        if (rows != null && !map.equals(SolutionMap.USUAL)) {
            throw new BadInputException("--map, --time and --experiment describe a map, and cannot go with --at. Give"
                    + " its file the columns quantity, time and experiment.");
        }
        Scenario scenario = rows == null ? setup.map(map) : setup.rows(InputFile.read(rows, InputFile.Limit.TABLE));
        for (double level : above) {
            scenario = scenario.above(level);
        }
        for (double level : below) {
            scenario = scenario.below(level);
        }
        return draws == null ? scenario : scenario.thinnedTo(draws);
    }
}
