package io.infgmc.jobs.cli;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Design;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.jobs.config.ScenarioSetup;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.jobs.csv.InputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "design",
        description = "Prints the candidate measurements that would most narrow a forecast, in the order chosen.",
        footer = "  infgmc design runs/site --forecast farms --candidates boreholes.csv --choose 3")
final class DesignCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The folder of a finished run: a path or a Hadoop URI.")
    private String location;

    @Option(names = "--forecast", required = true, paramLabel = "NAME", description = "A forecast that predict made.")
    private String name;

    @Option(
            names = "--candidates",
            required = true,
            paramLabel = "FILE",
            description =
                    "Rows like data, without values. A column sd gives their noise. Default: that of the run's data.")
    private Path candidates;

    @Option(names = "--choose", paramLabel = "K", description = "How many to choose. Default: 1.")
    private int count = 1;

    @Option(
            names = "--row",
            paramLabel = "NAME",
            description = "Narrows only this row of the forecast. May be repeated.")
    private List<String> rows = new ArrayList<>();

    @Mixin
    private Overrides overrides;

    @Option(names = "--force", description = "Solves the candidates again, though their solves are stored.")
    private boolean force;

    @Mixin
    private SparkOptions options;

    @Override
    public Integer call() throws IOException {
        SparkSettings spark = options.settings();
        RunFolder run = RunFolder.open(Folders.at(location, spark.properties()));
        StoredForecast forecast = StoredForecast.open(run, name);
        ScenarioSetup setup = new ScenarioSetup(run, overrides.assignments());
        Scenario measured = setup.rows(InputFile.read(candidates, InputFile.Limit.TABLE));
        Design.Question question = new Design.Question(measured, setup.noiseSds(measured), count, rows);
        PrintWriter err = spec.commandLine().getErr();
        setup.warnings().forEach(warning -> err.println("Warning: " + warning));
        err.flush();
        List<Design.Choice> choices;
        try (Design design = Design.open(forecast, question, force)) {
            choices = Engine.resumably(spark, design.heldFolder(), err, PredictCommand.goOn(force), design::execute);
        }
        PrintWriter out = spec.commandLine().getOut();
        CsvWriter table = CsvWriter.begin(out, List.of("name", "variance_removed"));
        for (Design.Choice choice : choices) {
            table.row(List.of(choice.name(), Math.round(1e4 * choice.varianceRemoved()) / 1e4));
        }
        out.flush();
        return 0;
    }
}
