package io.infgmc.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Marker;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.space.Simplex;
import io.infgmc.testing.MeshRuns;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MeshExtractsTest {
    /** The mesh fills the unit cube, more finely towards 0, but for a shaft where x and y are between 0.25 and 0.81. */
    @Property(seed = "1", tries = 12)
    void aCoarsenedMeshCoversTheMeshAndNotItsHole(
            @ForAll @IntRange(min = 2, max = 3) int axes,
            @ForAll @IntRange(min = 1000, max = 3000) int most,
            @ForAll long seed) {
        int side = axes == 2 ? 80 : 20;
        double[][] lines = new double[axes][];
        Arrays.fill(
                lines,
                Arrays.stream(MeshRuns.steps(0, 1.0 / side, side))
                        .map(t -> t * t)
                        .toArray());
        int[] cells = MeshRuns.simplices(
                lines,
                box -> IntStream.of(box, box / (side + 1))
                        .map(k -> 10 * (k % (side + 1)) / side)
                        .anyMatch(tenth -> tenth < 5 || tenth == 9));
        Mesh mesh = Mesh.of(MeshRuns.vertices(lines), cells, List.of());

        Site site = Site.of(mesh, Optional.empty(), most);
        assertThat(site.coarsened()).isTrue();
        assertThat(site.nodes().length).isBetween(most / 5, most);
        int[] corners = IntStream.range(0, site.cells().length)
                .map(k -> site.nodes()[site.cells()[k]])
                .toArray();
        Mesh coarse = Mesh.of(MeshRuns.vertices(lines), corners, List.of());
        List<Simplex> shapes = IntStream.range(0, coarse.cellCount())
                .mapToObj(cell -> Simplex.ofCell(coarse, cell))
                .toList();
        Random random = new Random(seed);
        for (int k = 0; k < 100; k++) {
            double[] place = random.doubles(axes, 0, 1).toArray();
            double depthInShaft = 0.28 - Math.max(Math.abs(place[0] - 0.53), Math.abs(place[1] - 0.53));
            if (Math.abs(depthInShaft) > Math.pow(most, -1.0 / axes)) {
                assertThat(shapes.stream()
                                .anyMatch(shape ->
                                        Arrays.stream(shape.barycentric(place)).allMatch(weight -> weight >= 0)))
                        .as("covers %s", Arrays.toString(place))
                        .isEqualTo(depthInShaft < 0);
            }
        }
    }

    @Test
    void onlyASmallWellFieldGetsACloseUp() {
        Problem pumping = MeshRuns.pumpingProblem();
        Mesh mesh = pumping.nodes().flatMap(Points::mesh).orElseThrow();
        Site site = Site.of(mesh, pumping.observations(), Site.MOST_NODES);
        assertThat(site.sensors()).extracting(Sensor::observations).containsExactly(20, 20, 20);
        assertThat(site.closeUp().low()[0]).isCloseTo(-15 - 0.35 * 28, within(1e-9));
        assertThat(site.closeUp().high()[0]).isCloseTo(13 + 0.35 * 28, within(1e-9));

        Mesh oneWell = mesh.withWells(List.of(new Marker("W", new double[2])));
        assertThat(Boxes.span(
                        Site.of(oneWell, Optional.empty(), Site.MOST_NODES).closeUp(), 0))
                .isBetween(4.0, 10.0);
        assertThat(Site.of(mesh.withWells(List.of()), Optional.empty(), Site.MOST_NODES)
                        .closeUp())
                .isNull();
        assertThat(Site.of(MeshRuns.valleyMesh(), MeshRuns.valleyProblem().observations(), Site.MOST_NODES)
                        .closeUp())
                .isNull();
    }

    @Test
    void manyLongBoundariesAreBoundedAndKeepTheirLength() {
        double[][] lines = {MeshRuns.steps(0, 1, 4000), MeshRuns.steps(0, 100, 11)};
        List<FacetGroup> rivers = IntStream.range(0, 12)
                .mapToObj(row -> MeshRuns.path("river " + row, 4001 * row, 1, 4000))
                .toList();
        Mesh mesh = Mesh.of(MeshRuns.vertices(lines), MeshRuns.simplices(lines, box -> true), rivers);
        List<Boundary> shown = Boundary.of(mesh, Boxes.around(mesh, mesh.cells()), null);
        assertThat(shown).extracting(Boundary::name).hasSize(8).endsWith("river 6", "5 other groups");
        assertThat(shown.stream()
                        .mapToInt(boundary -> boundary.corners().length / 4)
                        .sum())
                .isLessThanOrEqualTo(20_000);
        double[] ends = shown.get(0).corners();
        assertThat(IntStream.range(0, ends.length / 4)
                        .mapToDouble(k -> Math.abs(ends[4 * k + 2] - ends[4 * k]))
                        .sum())
                .isCloseTo(4000, within(5.0));
    }

    /** 40 sensors are read 250 times each, the latest first, and one flow comes among them. */
    @Test
    void thinningKeepsEveryQuantityAndBothEndsOfASeries() {
        int count = 40 * 250 + 1;
        List<Circumstance> circumstances = IntStream.range(0, count)
                .mapToObj(row -> row == 1
                        ? new Circumstance("flow", "", "river", 5)
                        : new Circumstance("head", "", "", count - row))
                .toList();
        Observations data = Observations.of(new double[count], 1)
                .at(Points.of(
                        IntStream.range(0, count).mapToDouble(row -> row % 40).toArray()));
        Readings readings = Readings.of(
                new Predictions(
                        data,
                        Collections.nCopies(count, new Marginal(0, 1, 0, 0, 0, 0, 1, 1, 1)),
                        new double[0],
                        Set.of()),
                circumstances);
        assertThat(readings.quantities())
                .extracting(part -> part.places().length)
                .containsExactly(1000, 1);
        assertThat(readings.seriesCount()).isEqualTo(40);
        assertThat(readings.series()).hasSize(36);
        assertThat(readings.series().get(0).part().circumstances())
                .extracting(Circumstance::time)
                .hasSize(200)
                .isSorted()
                .startsWith(1.0)
                .endsWith((double) count);
    }
}
