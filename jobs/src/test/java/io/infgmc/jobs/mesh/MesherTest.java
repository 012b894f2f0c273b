package io.infgmc.jobs.mesh;

import static io.infgmc.jobs.mesh.Meshes.NO_FOCI;
import static io.infgmc.jobs.mesh.Meshes.area;
import static io.infgmc.jobs.mesh.Meshes.box;
import static io.infgmc.jobs.mesh.Meshes.circle;
import static io.infgmc.jobs.mesh.Meshes.collection;
import static io.infgmc.jobs.mesh.Meshes.edges;
import static io.infgmc.jobs.mesh.Meshes.length;
import static io.infgmc.jobs.mesh.Meshes.line;
import static io.infgmc.jobs.mesh.Meshes.polygon;
import static io.infgmc.jobs.mesh.Meshes.smallestAngle;
import static io.infgmc.jobs.mesh.Meshes.vertexAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infgmc.error.BadInputException;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MesherTest {
    private static final String SQUARE = polygon("", box(0, 0, 1000, 1000));
    private static final OptionalDouble AUTO = OptionalDouble.empty();

    private final List<String> warnings = new ArrayList<>();

    private Mesh mesh(String outline, Foci foci, double size) {
        return Meshes.mesh(outline, foci, Meshing.ofSize(size), warnings::add);
    }

    private static double[] at(double... xy) {
        return xy;
    }

    /** Points around a centre at map coordinates, in order, at random distances from it. */
    private static double[] around(int points, double least, double most, Random random) {
        double[] xy = new double[2 * points];
        for (int i = 0; i < points; i++) {
            double angle = 2 * Math.PI * (i + 0.5 * random.nextDouble()) / points;
            double radius = random.nextDouble(least, most);
            xy[2 * i] = 5e5 + radius * Math.cos(angle);
            xy[2 * i + 1] = 54e5 + radius * Math.sin(angle);
        }
        return xy;
    }

    private static List<double[]> points(double[] xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(i -> at(xy[2 * i], xy[2 * i + 1]))
                .toList();
    }

    @Property(seed = "1", tries = 25)
    void aRandomSiteKeepsItsAreaItsLinesAndItsFoci(@ForAll long seed) {
        Random random = new Random(seed);
        double[] outer = around(random.nextInt(8, 30), 500, 1500, random);
        double[] hole = around(5, 20, 60, random);
        double[] river = around(7, 200, 350, random);
        double[] ditch = around(9, 200, 350, random);
        Foci foci = new Foci(points(around(2, 70, 400, random)), points(around(6, 70, 400, random)));
        String site = collection(polygon("", outer, hole), line("river", river), line("ditch", ditch));
        Meshing meshing = new Meshing(random.nextDouble(100, 600), AUTO, AUTO, 0.3, AUTO, 0);
        Mesh mesh = Meshes.mesh(site, foci, meshing, warnings::add);

        assertThat(area(mesh)).isCloseTo(area(outer) - area(hole), withinPercentage(1e-7));
        assertThat(length(mesh, "river"))
                .isCloseTo(
                        IntStream.range(1, river.length / 2)
                                .mapToDouble(i -> Math.hypot(
                                        river[2 * i] - river[2 * i - 2], river[2 * i + 1] - river[2 * i - 1]))
                                .sum(),
                        within(1e-5));
        Stream.of(foci.wells(), foci.sensors(), points(outer), points(ditch))
                .flatMap(List::stream)
                .forEach(point -> assertThat(vertexAt(mesh, point)).isNotNegative());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            assertThat(edges(mesh, cell)[2]).isLessThan(1.7 * meshing.size());
        }
        assertThat(GmshWriter.bytes(Meshes.mesh(site, foci, meshing, warnings::add)))
                .isEqualTo(GmshWriter.bytes(mesh));
    }

    @Property(seed = "2", tries = 25)
    void withoutSharpCornersNoAngleIsSmall(@ForAll long seed) {
        Random random = new Random(seed);
        String site = polygon("", around(random.nextInt(6, 12), 800, 1000, random), around(6, 90, 100, random));
        Foci foci = new Foci(points(around(2, 110, 1000, random)), points(around(20, 110, 1000, random)));
        assertThat(smallestAngle(mesh(site, foci, random.nextDouble(100, 900)))).isGreaterThan(24.99);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 5, 20, 30, 45})
    void aSharpCornerCostsFewVertices(double degrees) {
        double angle = Math.toRadians(degrees);
        double[] wedge = {0, 0, 1000, 0, 870 * Math.cos(angle), 870 * Math.sin(angle)};
        Mesh mesh = mesh(polygon("", wedge), NO_FOCI, 50);
        assertThat(area(mesh)).isCloseTo(area(wedge), withinPercentage(1e-7));
        assertThat(mesh.vertexCount()).isLessThan(250);
        assertThat(smallestAngle(mesh)).isGreaterThan(0.7 * Math.min(degrees, 25));
    }

    @Test
    void edgesHaveTheSize() {
        Mesh mesh = mesh(SQUARE, NO_FOCI, 50);
        assertThat(IntStream.range(0, mesh.cellCount())
                        .mapToDouble(cell -> Arrays.stream(edges(mesh, cell)).sum() / 3)
                        .average()
                        .orElseThrow())
                .isCloseTo(50, withinPercentage(5));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aWellIsRefinedForItsNearestSensorWithFewVertices() {
        List<double[]> sensors = List.of(at(0, 0), at(8, 0), at(0, 30), at(0, 30), at(9000, 0));
        Mesh mesh = mesh(polygon("", circle(0, 0, 3000, 64)), new Foci(List.of(at(0, 0)), sensors), 600);
        int well = vertexAt(mesh, 0, 0);
        for (int i = 0; i < 3 * mesh.cellCount(); i++) {
            if (mesh.vertex(i / 3, i % 3) == well) {
                assertThat(edges(mesh, i / 3)[2]).isBetween(1.0, 4.0);
            }
        }
        assertThat(mesh.vertexCount()).isLessThan(700);
    }

    @Test
    void fociOnLinesAndCornersAreVerticesToo() {
        List<double[]> sensors = List.of(at(0, 0), at(1000, 333.3), at(400, 400 / 3.0), at(500, -1e-5), at(1e-6, 1000));
        Mesh mesh = mesh(collection(SQUARE, line("river", 0, 0, 900, 300)), new Foci(List.of(), sensors), 200);
        sensors.forEach(sensor -> assertThat(vertexAt(mesh, sensor)).isNotNegative());
        assertThat(mesh.vertexCount()).isLessThan(120);
    }

    @Test
    void aDenseOutlineIsThinnedButNotPastASensor() {
        double[] sensor = at(5e5 + 2999.9 * Math.cos(1), 54e5 + 2999.9 * Math.sin(1));
        Mesh mesh = mesh(polygon("", circle(5e5, 54e5, 3000, 5000)), new Foci(List.of(), List.of(sensor)), 600);
        assertThat(mesh.vertexCount()).isLessThan(600);
        // Chords of at most half the size span 0.1 radians, and so leave sin(0.1) / 0.1 of a disc.
        assertThat(area(mesh) / (Math.PI * 9e6)).isBetween(Math.sin(0.1) / 0.1, 1.0);
        assertThat(vertexAt(mesh, sensor)).isNotNegative();
        assertThat(warnings).singleElement().asString().contains("model.thinning = 0");
    }

    @Test
    void aSmallHoleKeepsItsShape() {
        Mesh mesh = mesh(polygon("", box(0, 0, 1000, 1000), circle(500, 500, 2, 400)), NO_FOCI, 300);
        assertThat(length(mesh, "hole-1")).isCloseTo(4 * Math.PI, withinPercentage(0.5));
    }

    @Test
    void aLineAcrossANeckStaysInside() {
        double[] site = {0, 0, 1000, 0, 1000, 1000, 506, 1000, 506, 1300, 500, 1300, 500, 1000, 0, 1000};
        Mesh mesh = mesh(collection(polygon("", site), line("dam", 500, 1100, 506, 1100)), NO_FOCI, 200);
        assertThat(length(mesh, "dam")).isCloseTo(6, within(1e-9));
    }

    @Test
    void roughLinesNameTheBoundary() {
        Mesh mesh = mesh(
                collection(
                        SQUARE,
                        line("west", 3, -4, -5, 400, 2, 1006),
                        line("south", -50, 2, 300, -3, 600, 2),
                        line("bend", 604, -1, 1003, -2, 998, 250)),
                NO_FOCI,
                100);
        assertThat(length(mesh, "west")).isCloseTo(1000, within(1e-9));
        assertThat(length(mesh, "south")).isCloseTo(600, within(1e-9));
        assertThat(length(mesh, "bend")).isCloseTo(650, within(1e-9));
        assertThat(length(mesh, "outline")).isCloseTo(1750, within(1e-9));
        assertThat(warnings).anyMatch(warning -> warning.contains("west was moved onto the boundary, by up to 6.32"));
    }

    @Test
    void innerLinesCrossEndOnTheBoundaryAndAreCutOff() {
        Mesh mesh = mesh(
                collection(
                        polygon("", box(0, 0, 1000, 1000), box(700, 400, 800, 600)),
                        line("river", -100, 500, 1200, 500),
                        line("brook", 300, 996, 300, 200),
                        line("ditch", 1000, 0, 1000, 300, 900, 300)),
                NO_FOCI,
                100);
        assertThat(length(mesh, "river")).isCloseTo(900, within(1e-9));
        assertThat(length(mesh, "brook")).isCloseTo(800, within(1e-9));
        assertThat(length(mesh, "ditch")).isCloseTo(400, within(1e-9));
        assertThat(length(mesh, "outline")).isCloseTo(3700, within(1e-9));
        assertThat(vertexAt(mesh, 300, 500)).isNotNegative();
        assertThat(warnings).anyMatch(warning -> warning.contains("river runs outside the site for a length of 400"));
    }

    @Test
    void holesAreNamedByPolygonsByLinesOrByNumber() {
        double[] lake = box(100, 100, 200, 200);
        Mesh mesh = mesh(
                collection(
                        polygon("lake", lake),
                        polygon("site", box(0, 0, 1000, 1000), lake, box(300, 300, 400, 400), box(500, 500, 600, 600)),
                        line("pond", 550, 499, 601, 501, 600, 602, 499, 600, 501, 500, 550, 499),
                        polygon("pit", box(700, 700, 800, 800))),
                NO_FOCI,
                200);
        assertThat(mesh.groups())
                .extracting(FacetGroup::name)
                .containsExactly("hole-2", "lake", "outline", "pit", "pond");
        assertThat(length(mesh, "pond")).isCloseTo(400, within(1e-9));
        assertThat(area(mesh)).isCloseTo(96e4, within(1e-6));
    }

    @Test
    void aTableHoldsWhatGeoJsonDoes() {
        String table =
                "x;y;hole;line\n0;0;;\n0;9;;\n9;9;;\n9;0;;\n1;1;hole-1;\n2;1;hole-1;\n2;2,5;hole-1;\n5;0;;Río\n5;7;;Río";
        String json =
                collection(polygon("", at(0, 0, 0, 9, 9, 9, 9, 0), at(1, 1, 2, 1, 2, 2.5)), line("Río", 5, 0, 5, 7));
        assertThat(GmshWriter.bytes(mesh(table, NO_FOCI, 2))).isEqualTo(GmshWriter.bytes(mesh(json, NO_FOCI, 2)));
        String bare = "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[0,0,5],[9,0,5],[0,9,6],[0,0,5]]]]}";
        assertThat(GmshWriter.bytes(mesh("x,y\n0,0\n9,0\n0,9", NO_FOCI, 2)))
                .isEqualTo(GmshWriter.bytes(mesh(bare, NO_FOCI, 2)));
        assertThat(warnings).isEmpty();
    }

    @Test
    void degreesAreSuspected() {
        mesh(polygon("", box(0, 0, 1, 1)), NO_FOCI, 0.5);
        assertThat(warnings).isEmpty();
        mesh(polygon("", box(9.05, 48.52, 9.1, 48.54)), NO_FOCI, 50);
        assertThat(String.join(" ", warnings)).contains("longitude and latitude", "larger than the whole outline");
    }

    @Test
    void faultsAreNamed() {
        refused("x,y\n0,0\n10,10\n10,0\n0,10", 1, "crosses or touches itself at (5, 5)");
        refused("x,y\n0,0\n1,1", 1, "fewer than 3");
        refused(polygon("", box(0, 0, 9, 9), box(20, 20, 21, 21)), 1, "hole lies outside");
        refused(collection(SQUARE, polygon("isle", box(2000, 0, 2100, 100))), 100, "polygon isle at (2000, 0)");
        refused(collection(SQUARE, line("river", -50, 0, -50, 900)), 100, "river, which starts at (-50, 0)");
        refused(line("river", 0, 0, 1, 1), 1, "no polygon");
        refused(SQUARE.substring(0, 60), 100, "not valid JSON at line 1");
        refused(SQUARE.replace("[0.0,0.0]", "[0.0]"), 100, "a position [x, y]");
        refused(SQUARE, 0.01, "about 1.2e+10 vertices");
        Meshing slow = new Meshing(100, OptionalDouble.of(0.01), AUTO, 0.001, AUTO, 0);
        assertThatThrownBy(() -> Meshes.mesh(SQUARE, new Foci(List.of(at(500, 500)), List.of()), slow, warnings::add))
                .hasMessageContaining("Raise model.growth");
    }

    private void refused(String outline, double size, String message) {
        assertThatThrownBy(() -> mesh(outline, NO_FOCI, size))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
