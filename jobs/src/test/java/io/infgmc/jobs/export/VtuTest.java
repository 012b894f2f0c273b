package io.infgmc.jobs.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.MeshRuns;
import io.infgmc.testing.Python;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VtuTest {
    private static final String AWKWARD = "a<b & \"µ\"";

    private static final String READER = """
            import json, sys, meshio, numpy

            def described(mesh):
                (cells,) = mesh.cells
                corners = mesh.points[cells.data][:, :, : cells.data.shape[1] - 1]
                is_simplex = cells.type in ("triangle", "tetra")
                return {
                    "determinants": numpy.linalg.det(corners[:, 1:] - corners[:, :1]).tolist() if is_simplex else [],
                    "points": mesh.points.T.tolist(), "type": cells.type, "cells": cells.data.tolist(),
                    "pointData": {name: values.tolist() for name, values in mesh.point_data.items()},
                    "cellData": {name: values.tolist() for name, (values,) in mesh.cell_data.items()},
                }

            json.dump([described(meshio.read(file)) for file in sys.argv[1:]], sys.stdout)
            """;

    /** Points are by axis. */
    private record Mesh(
            double[][] points,
            String type,
            int[][] cells,
            double[] determinants,
            Map<String, double[]> pointData,
            Map<String, double[]> cellData) {
        double centre(int cell, int axis) {
            return Arrays.stream(cells[cell])
                    .mapToDouble(point -> points[axis][point])
                    .average()
                    .orElseThrow();
        }

        /** By the shoelace formula: positive if the corners run anticlockwise. */
        double area(int cell) {
            int[] c = cells[cell];
            return IntStream.range(0, 4)
                            .mapToDouble(k -> points[0][c[k]] * points[1][c[(k + 1) % 4]]
                                    - points[0][c[(k + 1) % 4]] * points[1][c[k]])
                            .sum()
                    / 2;
        }
    }

    private static Mesh[] meshes;

    @BeforeAll
    static void read(@TempDir Path folder) throws Exception {
        List<Path> files = new ArrayList<>();
        for (RunFolder run : List.of(
                ExampleRuns.elliptic(),
                ExampleRuns.wide(),
                ExampleRuns.scattered(3),
                ExampleRuns.noGeometry(),
                ExampleRuns.smc())) {
            FieldsFile.write(run);
            files.add(ExampleRuns.path(run).resolve(FieldsFile.NAME));
        }
        Path column = folder.resolve("column.vtu");
        try (OutputStream out = Files.newOutputStream(column)) {
            Points points = Points.of(Grid.ofPoints(new double[] {1}, new double[] {2, 3}));
            Vtu.write(out, points, Map.of(AWKWARD, new double[] {0.1, Double.MIN_VALUE}));
        }
        files.add(column);
        for (RunFolder run : List.of(MeshRuns.valley(), MeshRuns.slab())) {
            FieldsFile.write(run);
            files.add(ExampleRuns.path(run).resolve(FieldsFile.NAME));
        }
        meshes = new Gson().fromJson(Python.run(List.of("meshio"), READER, files.toArray()), Mesh[].class);
    }

    @Test
    void nodalValuesStandOnQuadsThatTileTheDomain() {
        Mesh mesh = meshes[0];
        List<Marginal> rows = ExampleRuns.elliptic().marginals();
        assertThat(mesh.type).isEqualTo("quad");
        assertThat(mesh.cells.length).isEqualTo(12 * 12);
        IntStream.range(0, 12 * 12).forEach(cell -> assertThat(mesh.area(cell)).isCloseTo(1.0 / 144, within(1e-14)));
        assertThat(mesh.points[0])
                .isEqualTo(ExampleRuns.elliptic().nodes().orElseThrow().coordinates(0));
        for (int node = 0; node < rows.size(); node++) {
            int at = node;
            double[] v =
                    List.of("mean", "sd", "mcse_mean", "q5", "q50", "q95", "ess_bulk", "ess_tail", "r_hat").stream()
                            .mapToDouble(name -> mesh.pointData.get(name)[at])
                            .toArray();
            assertThat(new Marginal(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]))
                    .isEqualTo(rows.get(node));
        }
    }

    @Test
    void trianglesRunAnticlockwiseAndKeepEveryDigitOfMapCoordinates() {
        Mesh mesh = meshes[6];
        Points given = Points.of(MeshRuns.valleyMesh());
        assertThat(mesh.type).isEqualTo("triangle");
        assertThat(mesh.points[0]).isEqualTo(given.coordinates(0));
        assertThat(mesh.points[1]).isEqualTo(given.coordinates(1));
        assertThat(Arrays.stream(mesh.determinants))
                .hasSize(2 * (20 * 15 - 6 * 5 - 2 * 2))
                .allMatch(twiceTheArea -> Math.abs(twiceTheArea - 100 * 100) < 1e-6);
        assertThat(mesh.pointData.get("mean")).isEqualTo(means(MeshRuns.valley()));
    }

    @Test
    void tetrahedraAreRightHanded() {
        assertThat(meshes[7].type).isEqualTo("tetra");
        assertThat(Arrays.stream(meshes[7].determinants))
                .hasSize(6 * 8 * 8 * 3)
                .allMatch(sixVolumes -> Math.abs(sixVolumes - 125 * 125 * 10) < 1e-4);
    }

    @Test
    void valuesOfCellsAreCellData() {
        Mesh mesh = meshes[1];
        Points centres = Points.of(ExampleRuns.WIDE_GRID);
        assertThat(mesh.pointData).isEmpty();
        assertThat(mesh.cellData.get("mean")).isEqualTo(means(ExampleRuns.wide()));
        for (int cell = 0; cell < centres.count(); cell++) {
            assertThat(mesh.centre(cell, 0)).isCloseTo(centres.coordinate(cell, 0), within(1e-12));
            assertThat(mesh.centre(cell, 1)).isCloseTo(centres.coordinate(cell, 1), within(1e-12));
            assertThat(mesh.area(cell)).isPositive();
        }
    }

    @Test
    void scatteredNodesAreVertices() {
        assertThat(meshes[2].type).isEqualTo("vertex");
        assertThat(meshes[2].points[2])
                .isEqualTo(ExampleRuns.scattered(3).nodes().orElseThrow().coordinates(2));
        assertThat(meshes[2].pointData.get("mean")).isEqualTo(means(ExampleRuns.scattered(3)));
    }

    @Test
    void nodesWithNoGeometryStandAtTheirIndex() {
        assertThat(meshes[3].points[0])
                .isEqualTo(IntStream.range(0, 24).asDoubleStream().toArray());
        assertThat(meshes[3].pointData.get("mean")).isEqualTo(means(ExampleRuns.noGeometry()));
    }

    @Test
    void anUndefinedFigureIsNaN() {
        assertThat(Arrays.stream(meshes[4].pointData.get("ess_bulk")))
                .hasSize(81)
                .allMatch(ess -> ess.isNaN());
    }

    @Test
    void aGridOfOneColumnAndAnyNameSurvive() {
        assertThat(meshes[5].type).isEqualTo("vertex");
        assertThat(meshes[5].pointData.get(AWKWARD)).containsExactly(0.1, Double.MIN_VALUE);
    }

    @Test
    void aFieldOfTheWrongLengthIsRefused() {
        assertThatThrownBy(() -> Vtu.write(
                        OutputStream.nullOutputStream(), Points.of(new double[2]), Map.of("u", new double[3])))
                .hasMessage("u has 3 values for 2 nodes");
    }

    private static double[] means(RunFolder run) {
        return run.marginals().stream().mapToDouble(Marginal::mean).toArray();
    }
}
