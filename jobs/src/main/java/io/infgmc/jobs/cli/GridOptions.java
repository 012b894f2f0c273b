package io.infgmc.jobs.cli;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.OutputLabels;
import io.infgmc.jobs.export.Figures;
import io.infgmc.jobs.export.MapFile;
import io.infgmc.jobs.gis.Crs;
import io.infgmc.space.Points;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The option {@code --grid} of {@code export} with those that shape the map, as a mixin. */
final class GridOptions {
    private static final List<String> OF_RASTERS = List.of("--cell-size", "--z", "--crs");
    private static final List<String> OF_MAPS = List.of("--figure", "--forecast", "--cell-size", "--z", "--crs");
    private static final List<String> OF_DRAWS = List.of(
            "--nodes", "--at", "--observations", "--stats", "--unknowns", "--chains", "--draws", "--thin", "--out");

    @Option(
            names = "--grid",
            paramLabel = "FILE",
            description = "Writes a map instead of draws: GeoTIFF for .tif, ESRI ASCII for .asc, VTK for .vtu.")
    private @Nullable Path file;

    @Option(
            names = "--figure",
            paramLabel = "NAME",
            split = ",",
            description = "The figures of the map, such as sd or q95. Default: all; for .asc, which holds one, mean.")
    private List<String> figures = new ArrayList<>();

    @Option(
            names = "--cell-size",
            paramLabel = "SIZE",
            description = "Interpolates the map onto square cells of this size. Default: an even grid's own cells, or"
                    + " a round size that resolves the nodes.")
    private @Nullable Double cellSize;

    @Option(names = "--z", paramLabel = "Z", description = "The height of the map, for a field in three dimensions.")
    private @Nullable Double z;

    @Option(
            names = "--crs",
            paramLabel = "CODE",
            description = "The EPSG code that the run's coordinates are in. Default: output.crs.")
    private @Nullable String crs;

    @Option(names = "--forecast", paramLabel = "NAME", description = "Maps this forecast, and not the field.")
    private @Nullable String forecast;

    /** Whether a map is asked for. Refuses options that would have no effect. */
    boolean isGiven(ParseResult given) {
        if (file == null) {
            refuse(given, OF_MAPS, " is for a map. Name its file with --grid.");
        } else {
            refuse(given, OF_DRAWS, " is for a table of draws, and --grid writes a map of all draws. Leave one out.");
        }
        return file != null;
    }

    void write(RunFolder run, boolean replace, CommandLine command) {
        MapFile map = new MapFile(Objects.requireNonNull(file), replace, figures, cellSize, z);
        if (!map.isRaster()) {
            refuse(command.getParseResult(), OF_RASTERS, " is for rasters, and a .vtu holds the nodes. Leave it out.");
        }
        OutputLabels labels = OutputLabels.of(run);
        Optional<Crs> system = crs == null ? labels.crs() : Optional.of(Crs.parse(crs));
        Figures all = forecast == null ? Figures.of(run, labels) : ofForecast(run, forecast, command);
        Points nodes = run.nodes()
                .orElseThrow(() -> new BadInputException("--grid: this run's nodes have no positions, so they make no"
                        + " map. Its figures are in summary.csv; prior.points places the nodes of a new run."));
        map.write(nodes, all, system).forEach(command.getOut()::println);
        command.getOut().flush();
        if (labels.crs().isPresent() && !labels.crs().equals(system)) {
            command.getErr()
                    .println("Warning: the run is in " + labels.crs().get().text()
                            + ". --crs changed the label, and did not project the coordinates.");
        }
        if (run.summary()
                .filter(summary -> summary.converged() || summary.approximate())
                .isEmpty()) {
            command.getErr()
                    .println("Warning: the run has not converged, so the map may mislead. See `infgmc summary`.");
        }
        command.getErr().flush();
    }

    private static Figures ofForecast(RunFolder run, String name, CommandLine command) {
        StoredForecast stored = StoredForecast.open(run, name);
        if (!stored.isMap()) {
            throw new BadInputException("The forecast " + name + " is at points, and is no map. Load its summary.csv as"
                    + " points, or make a map with `infgmc predict` without --at.");
        }
        stored.warnings().forEach(warning -> command.getErr().println("Warning: " + warning));
        return new Figures(Optional.of("forecast " + name), Optional.empty(), stored.figures());
    }

    private static void refuse(ParseResult given, List<String> options, String why) {
        options.stream().filter(given::hasMatchedOption).findFirst().ifPresent(option -> {
            throw new BadInputException(option + why);
        });
    }
}
