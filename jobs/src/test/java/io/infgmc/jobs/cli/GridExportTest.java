package io.infgmc.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Infgmc;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.jobs.config.ScenarioSetup;
import io.infgmc.jobs.config.model.SolutionMap;
import io.infgmc.jobs.csv.FieldChoice;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.jobs.export.Figures;
import io.infgmc.jobs.export.MapFile;
import io.infgmc.jobs.gis.Band;
import io.infgmc.jobs.gis.Crs;
import io.infgmc.jobs.gis.EsriAscii;
import io.infgmc.jobs.gis.Raster;
import io.infgmc.space.Grid;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.SharedSpark;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridExportTest {
    private static final Points GRID = Points.of(Grid.ofPoints(new double[] {10, 12, 14}, new double[] {50, 52}));

    private static double[] plane(Points nodes) {
        return IntStream.range(0, nodes.count())
                .mapToDouble(k -> nodes.coordinate(k, 0) + 100 * nodes.coordinate(k, 1))
                .toArray();
    }

    private static void write(Path file, Points nodes, String code) {
        Figures figures = new Figures(Optional.of("T <&> K"), Optional.of("m²"), Map.of("mean", plane(nodes)));
        new MapFile(file, false, List.of(), null, null).write(nodes, figures, Optional.of(Crs.parse(code)));
    }

    private static double[] read(byte[] bytes, Points nodes) {
        return FieldFile.read(
                new InputFile("grid", bytes),
                FieldChoice.byFlags(null, null, null),
                new Unknowns(nodes.count(), nodes, NodeNames.ignored()),
                ignored -> {});
    }

    private static String gdal(String... command) throws IOException, InterruptedException {
        Requirements.requireTool("Needs GDAL", "gdalinfo", "--version");
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String text = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return text.strip();
    }

    private static double valueAt(Path file, String x, String y) throws IOException, InterruptedException {
        return Double.parseDouble(gdal("gdallocationinfo", "-valonly", "-geoloc", file.toString(), x, y));
    }

    @ParameterizedTest
    @CsvSource({"a.tif, 25832", "a.tif, 4326", "a.asc, 25832", "a.asc, 4326", "a.asc, 29182"})
    void gdalReadsTheSystemThePlaceAndTheValues(String name, String code, @TempDir Path folder) throws Exception {
        Path file = folder.resolve(name);
        write(file, GRID, code);
        String info = gdal("gdalinfo", "--config", "OSR_USE_NON_DEPRECATED", "NO", file.toString());
        assertThat(info).contains("ID[\"EPSG\"," + code + "]]", "Origin = (9.000000000000000,53.000000000000000)");
        if (name.endsWith(".tif")) {
            assertThat(info).contains("Description = mean", "TITLE=T <&> K", "Unit Type: m²");
        }
        assertThat(valueAt(file, "14.9", "49.1")).isEqualTo(5014);
        assertThatThrownBy(() -> write(file, GRID, code)).hasMessageContaining("--force");
    }

    @Test
    void trianglesHaveNoDataOutsideAndReadBack(@TempDir Path folder) throws Exception {
        double[][] corners = {{0, 200, 0}, {0, 0, 200}};
        for (Points nodes : List.of(Points.of(corners), Points.of(Mesh.of(corners, new int[] {0, 1, 2}, List.of())))) {
            Path file = folder.resolve(nodes.mesh().isPresent() + ".asc");
            write(file, nodes, "25832");
            assertThat(valueAt(file, "20.5", "70.5")).isEqualTo(7070.5);
            assertThat(valueAt(file, "150", "150")).isEqualTo(-9999);
            // A corner is half a cell from the nearest centre, on each axis.
            assertThat(read(Files.readAllBytes(file), nodes)).containsExactly(plane(nodes), within(50.6));
        }
    }

    @Test
    void readsEachHeaderAndRefusesGaps() {
        String grid = "NCOLS 3\r\nnrows 2\r\nxllcenter 10\r\nYLLCORNER 49\r\ndx 2\r\ndy 2\r\n4 5 6\r\n1 2 3\r\n";
        assertThat(read(grid.getBytes(UTF_8), GRID)).containsExactly(1, 2, 3, 4, 5, 6);
        assertThatThrownBy(() -> read(grid.replace(" 5 ", " -9999 ").getBytes(UTF_8), GRID))
                .hasMessageContaining("NODATA at node 4");
        assertThatThrownBy(() -> read(grid.replace("49", "52").getBytes(UTF_8), GRID))
                .hasMessageContaining("outside");
    }

    @Property(seed = "1", tries = 30)
    void anEvenGridReadsBackToTheBit(@ForAll @IntRange(min = 2, max = 9) int columns, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        double size = 0.1 + random.nextDouble();
        Points nodes = Points.of(Grid.ofPoints(
                IntStream.range(0, columns).mapToDouble(i -> 5e5 + i * size).toArray(),
                new double[] {6e6, 6e6 + size, 6e6 + 2 * size}));
        double[] field = random.doubles(nodes.count(), -1e5, 1e5).toArray();
        StringWriter out = new StringWriter();
        EsriAscii.write(out, Raster.of(nodes, List.of(new Band("mean", Optional.empty(), field)), null, null, true));
        assertThat(read(out.toString().getBytes(UTF_8), nodes)).containsExactly(field);
    }

    @Test
    void aSliceOfTetrahedraIsLinearInZ(@TempDir Path folder) throws Exception {
        double[][] corners = {{0, 200, 0, 0}, {0, 0, 200, 0}, {0, 0, 0, 10}};
        Points nodes = Points.of(Mesh.of(corners, new int[] {0, 1, 2, 3}, List.of()));
        Figures figures = new Figures(Optional.empty(), Optional.empty(), Map.of("mean", new double[] {0, 200, 0, 30}));
        Path file = folder.resolve("slice.tif");
        assertThatThrownBy(
                        () -> new MapFile(file, false, List.of(), null, null).write(nodes, figures, Optional.empty()))
                .hasMessageContaining("--z");
        new MapFile(file, false, List.of(), 1.0, 5.0).write(nodes, figures, Optional.empty());
        assertThat(valueAt(file, "20.5", "70.5")).isCloseTo(20.5 + 3 * 5, within(1e-9));
        assertThat(valueAt(file, "60.5", "70.5")).isEqualTo(-9999);
    }

    @Test
    void mapsAForecastOfARunOfTheRelease(@TempDir Path folder) throws Exception {
        Path copy = folder.resolve("run");
        FileUtils.copyDirectory(
                Requirements.root().resolve("jobs/src/test/runs/format-1/mcmc").toFile(), copy.toFile());
        RunFolder run = RunFolder.open(Folder.of(copy.toString()));
        Scenario heads =
                new ScenarioSetup(run, List.of()).map(SolutionMap.USUAL).above(0);
        StoredForecast forecast = Infgmc.predict(SharedSpark.get(), copy.toString(), "heads", heads);
        Path file = folder.resolve("heads.tif");
        InProcess.infgmc("export", copy, "--grid", file, "--forecast", "heads", "--crs", "EPSG:2056")
                .succeeded();
        assertThat(gdal("gdalinfo", file.toString())).contains("LV95", "Description = p_above_0");
        Points nodes = run.nodes().orElseThrow();
        String bands = gdal(
                "gdallocationinfo",
                "-valonly",
                "-geoloc",
                file.toString(),
                "" + nodes.coordinate(1, 0),
                "" + nodes.coordinate(1, 1));
        assertThat(bands.lines().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(
                        forecast.figures().values().stream()
                                .mapToDouble(figure -> figure[1])
                                .toArray(),
                        within(1e-12));

        Scenario rows =
                new ScenarioSetup(run, List.of()).rows(new InputFile("at.csv", "x,y\n0.5,0.5\n".getBytes(UTF_8)));
        Infgmc.predict(SharedSpark.get(), copy.toString(), "rows", rows);
        InProcess refused =
                InProcess.infgmc("export", copy, "--grid", folder.resolve("rows.tif"), "--forecast", "rows");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--at");
    }

    @Test
    void theCommandMapsARun(@TempDir Path folder) throws Exception {
        RunFolder run = ExampleRuns.wide();
        Path file = folder.resolve("wide.tif");
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status = Main.execute(out, out, "export", run.folder().location(), "--grid=" + file, "--figure=sd,mean");
        assertThat(status).as(text.toString()).isZero();
        List<String> bands = gdal("gdallocationinfo", "-valonly", "-geoloc", file.toString(), "6.92", "-1.95")
                .lines()
                .toList();
        assertThat(Double.parseDouble(bands.get(1)))
                .isCloseTo(run.marginals().get(69).mean(), within(1e-12));
    }
}
