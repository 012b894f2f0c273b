package io.infgmc.jobs.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import io.infgmc.Result;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.problem.Observations;
import io.infgmc.space.Grid;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.Variable;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.MeshRuns;
import io.infgmc.testing.Python;
import io.infgmc.testing.Requirements;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class XarrayTest {
    private static final List<String> MODULES = List.of("xarray", "zarr");

    /** Finds and opens the groups as ArviZ does. */
    private static final String READER = """
            import base64, json, sys, warnings, xarray, zarr
            warnings.simplefilter("error", RuntimeWarning)

            def described(array):
                found = {"dimensions": array.dims, "coordinates": list(array.coords), "type": array.dtype.name}
                if array.dtype.kind == "U":
                    return found | {"texts": array.values.tolist()}
                return found | {"bytes": base64.b64encode(array.values.astype(">f8").tobytes("C")).decode()}

            def arrays(store):
                assert xarray.open_zarr(store).attrs["inference_library"] == "infgmc"
                for group, _ in zarr.open(store, mode="r").groups():
                    data = xarray.open_zarr(store, group=group)
                    assert data.identical(xarray.open_zarr(store, group=group, consolidated=False))
                    yield from ((f"{group}/{name}", described(data[name])) for name in data.variables)

            json.dump([dict(arrays(run + "/draws.zarr")) for run in sys.argv[1:]], sys.stdout)
            """;

    private record Array(
            List<String> dimensions, List<String> coordinates, String type, List<String> texts, String bytes) {
        double[] values() {
            byte[] decoded = Base64.getDecoder().decode(bytes);
            double[] values = new double[decoded.length / Double.BYTES];
            ByteBuffer.wrap(decoded).asDoubleBuffer().get(values);
            return values;
        }
    }

    private static List<RunFolder> runs;
    private static List<Map<String, Array>> stores;

    @BeforeAll
    static void read() throws Exception {
        runs = List.of(
                ExampleRuns.wide(),
                ExampleRuns.elliptic(),
                ExampleRuns.smc(),
                ExampleRuns.least(),
                MeshRuns.valley(),
                MeshRuns.pumping(),
                ExampleRuns.levelSet());
        String json =
                Python.run(MODULES, READER, runs.stream().map(ExampleRuns::path).toArray());
        stores = new Gson().fromJson(json, new TypeToken<List<Map<String, Array>>>() {});
    }

    @Test
    void theWideRunHasAPartialBlockAndSeveralChunksOfColumns() {
        RunFolder wide = ExampleRuns.wide();
        assertThat(wide.status().draws() % wide.layout().blockDraws()).isPositive();
        assertThat(ExampleRuns.path(wide).resolve("draws.zarr/posterior/u/1.1.2"))
                .exists();
    }

    @Test
    void everyDrawIsTheSame() {
        for (int k = 0; k < runs.size(); k++) {
            RunFolder run = runs.get(k);
            DrawLayout layout = run.layout();
            int draws = run.status().draws();
            for (Variable variable : layout.variables()) {
                if (variable == Variable.UNKNOWNS) {
                    continue;
                }
                int width = layout.width(variable);
                double[][][] columns = run.columns(variable, 0, width);
                double[] expected = new double[layout.chains() * draws * width];
                Arrays.setAll(expected, i -> columns[i % width][i / width / draws][i / width % draws]);
                Array array = stores.get(k).get(variable.path());
                assertThat(array.dimensions).startsWith("chain", "draw");
                assertThat(Arrays.mismatch(array.values(), expected))
                        .as("%s of %s", variable, run.folder())
                        .isEqualTo(-1);
            }
        }
        assertThat(stores.get(0).get("sample_stats/diverging").type).isEqualTo("bool");
        assertThat(stores.get(0).get("sample_stats/n_steps").type).isEqualTo("int64");
    }

    @Test
    void anUnknownIsAnArrayUnderItsKey() {
        Result result = Result.open(ExampleRuns.levelSet().folder().location());
        Map.of(
                        "prior.sd", "prior.sd",
                        "data.noise-scale.井戸 𝜋", "data.noise-scale.井戸 𝜋",
                        "data.noise-scale.</script><b>", "data.noise-scale.%3C%2Fscript%3E%3Cb%3E",
                        "data.noise-scale.a,\"b\"", "data.noise-scale.a,%22b%22")
                .forEach((key, name) -> {
                    Array array = stores.get(6).get("posterior/" + name);
                    assertThat(array.dimensions).containsExactly("chain", "draw");
                    assertThat(array.values())
                            .isEqualTo(Arrays.stream(result.drawsOf(key))
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray());
                });
    }

    @Test
    void bothReadersFindTheDataThatWereGiven() {
        Observations given = ExampleRuns.named(70 * 60).observations().orElseThrow();
        double[] values =
                IntStream.range(0, given.count()).mapToDouble(given::value).toArray();
        Map<String, Array> store = stores.get(0);
        assertThat(store.get("observed_data/name").texts).isEqualTo(ExampleRuns.NAMES);
        assertThat(store.get("observed_data/value").values()).isEqualTo(values);
        assertThat(store.get("observed_data/value").coordinates).contains("name", "x", "y");
        assertThat(store.get("observed_data/sd").values()).containsOnly(0.3);
        assertThat(store.get("observed_data/x").values())
                .isEqualTo(given.positions().orElseThrow().coordinates(0));
        assertThat(ExampleRuns.wide().observations().orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(given);
        assertThat(ExampleRuns.least().observations()).isEmpty();
    }

    @Test
    void bothReadersFindTheGridThatWasGiven() {
        Grid given = ExampleRuns.WIDE_GRID;
        Map<String, Array> store = stores.get(0);
        assertThat(store.get("constant_data/grid_x_edges").values()).isEqualTo(given.xEdges());
        assertThat(store.get("constant_data/grid_y").values()).isEqualTo(given.y());
        assertThat(store.get("constant_data/grid_cell_centred").values()).containsExactly(1);
        assertThat(store.get("posterior/u").coordinates).contains("x", "y");
        assertThat(store.get("posterior/y").values()[70]).isEqualTo(given.y()[1]);
        assertThat(ExampleRuns.wide().nodes().orElseThrow().grid().orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(given);
        assertThat(ExampleRuns.least().nodes()).isEmpty();
    }

    @Test
    void bothReadersFindTheMeshThatWasGiven() {
        Mesh given = MeshRuns.valleyMesh();
        Map<String, Array> store = stores.get(4);
        assertThat(store.get("constant_data/mesh_cells").dimensions).containsExactly("cell", "corner");
        assertThat(store.get("constant_data/mesh_cells").values())
                .isEqualTo(Arrays.stream(given.cells()).asDoubleStream().toArray());
        assertThat(store.get("constant_data/mesh_group_name").texts).containsExactly("west", "</script><b>", "井戸 𝜋");
        assertThat(store.get("constant_data/mesh_facets").values())
                .startsWith(0, 21, 21, 42)
                .endsWith(209, 230);
        assertThat(store.get("constant_data/mesh_facet_group").values())
                .hasSize(45)
                .startsWith(0)
                .endsWith(2);
        assertThat(store.get("constant_data/well_name").texts).containsExactly("<b>P1", "P2");
        assertThat(store.get("constant_data/well_y").values())
                .containsExactly(MeshRuns.NORTH + 800, MeshRuns.NORTH + 200);
        assertThat(MeshRuns.valley().nodes().flatMap(Points::mesh).orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(given);
    }

    @Test
    void bothReadersFindWhatEachDatumIs() {
        assertThat(stores.get(4).get("observed_data/value").coordinates)
                .contains("quantity", "experiment", "boundary", "time");
        assertThat(stores.get(4).get("observed_data/quantity").texts)
                .startsWith("head")
                .endsWith("flow");
        assertThat(stores.get(4).get("observed_data/boundary").texts)
                .startsWith("")
                .endsWith("west", "</script><b>");
        assertThat(stores.get(4).get("observed_data/time").values()[0]).isNaN();
        assertThat(stores.get(5).get("observed_data/time").values())
                .startsWith(10_000)
                .endsWith(10);
        assertThat(stores.get(5).get("observed_data/experiment").texts)
                .startsWith("first")
                .endsWith("<b>second");
        assertThat(MeshRuns.pumping().observations().orElseThrow().circumstances())
                .isEqualTo(
                        MeshRuns.pumpingProblem().observations().orElseThrow().circumstances());
        assertThat(stores.get(0).keySet()).noneMatch(name -> name.matches(".*/(mesh_.*|well_.*|quantity|time)"));
    }

    @Test
    void theSubspaceIsTheSame() {
        RunFolder run = ExampleRuns.elliptic();
        assertThat(stores.get(1).get("subspace/eigenvalue").values())
                .isNotEmpty()
                .isEqualTo(run.requireSummary().eigenvalues());
        assertThat(stores.get(1).get("subspace/eigenfunction").values())
                .isEqualTo(Arrays.stream(run.eigenfunctions())
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    @Test
    void theManualsExampleGivesTheSummarysMean() throws Exception {
        String page = Files.readString(Requirements.root().resolve("docs/outputs.md"));
        String example = page.split("```python\n", -1)[1].split("```", -1)[0];
        String script = example.replace("\"runs/elliptic/draws.zarr\"", "__import__('sys').argv[1] + '/draws.zarr'")
                + "print(float(image[1, 2]))";
        List<String> lines = Python.run(MODULES, script, ExampleRuns.path(ExampleRuns.elliptic()))
                .lines()
                .toList();
        assertThat(Double.parseDouble(lines.get(lines.size() - 1)))
                .isCloseTo(ExampleRuns.elliptic().marginals().get(13 + 2).mean(), within(1e-12));
    }
}
