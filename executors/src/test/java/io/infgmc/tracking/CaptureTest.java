package io.infgmc.tracking;

import static io.infgmc.tracking.Boxes.ends;
import static io.infgmc.tracking.Boxes.flux;
import static io.infgmc.tracking.Boxes.head;
import static io.infgmc.tracking.Boxes.headsAllRound;
import static io.infgmc.tracking.Boxes.model;
import static io.infgmc.tracking.Boxes.river;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.space.Mesh;
import io.infgmc.testing.BoxMeshes;
import io.infgmc.tracking.Boxes.End;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where paths end. */
class CaptureTest {
    private static final int DRAWS = 1000;
    private static final List<double[]> START = List.<double[]>of(new double[] {0.2, 0.4, 0.7});

    /** The one start's ends at fields that are all but the same, and so differ only in their lots. */
    private static List<End> draws(TravelModel model) {
        return IntStream.range(0, DRAWS)
                .mapToObj(draw -> ends(model, at -> 1e-14 * draw).get(0))
                .toList();
    }

    private static void assertShare(List<End> ends, String destination, double share) {
        double found = (double) ends.stream()
                        .filter(end -> end.destination().equals(destination))
                        .count()
                / DRAWS;
        assertThat(found).isCloseTo(share, within(4.5 * Math.sqrt(share * (1 - share) / DRAWS)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aRiverTakesItsShareOfWhatPassesUnderIt(int axes) {
        Mesh mesh = BoxMeshes.regular(axes, 2);
        // Of the inflow of 1, the head h at the river sends 6 h into it and 2 h on to the east.
        List<End> ends = draws(model(
                mesh,
                List.of(flux(mesh, "west", 1), river(mesh, "middle", 0, 6), head(mesh, "east", at -> 0)),
                0,
                List.of(),
                START));

        assertShare(ends, "middle", 0.75);
        assertThat(ends)
                .allSatisfy(end -> assertThat(end.time())
                        .isCloseTo(end.destination().equals("middle") ? 0.3 : 0.3 + 0.5 / 0.25, within(1e-7)));
    }

    @Test
    void aLosingRiverLetsAllPass() {
        Mesh mesh = BoxMeshes.regular(2, 2);
        List<End> ends = draws(model(
                mesh,
                List.of(flux(mesh, "west", 1), river(mesh, "middle", 5, 1), river(mesh, "east", 0, 1)),
                0,
                List.of(),
                START));

        assertThat(ends).extracting(End::destination).containsOnly("east");
    }

    @Test
    void evaporationTakesItsShare() {
        Mesh mesh = BoxMeshes.regular(2, 8);
        List<End> ends =
                draws(model(mesh, List.of(flux(mesh, "west", 1), head(mesh, "east", at -> 0)), -0.5, List.of(), START));

        // The flux falls from 0.9 at the start to 0.5 at the east.
        assertShare(ends, "east", 0.5 / 0.9);
        assertShare(ends, "recharge", 0.4 / 0.9);
    }

    @Test
    void waterStaysInAnEvenlySpreadWellForItsVolumeOverItsRate() {
        Mesh mesh = BoxMeshes.regular(2, 4);
        Pump wide = new Pump("W", new double[] {0.5, 0.5}, -4, 1000, false);
        List<End> ends = draws(model(mesh, List.of(head(mesh, "west", at -> 0)), 0, List.of(wide), START));

        assertThat(ends).extracting(End::destination).containsOnly("W");
        // The times are exponential, so their sd is their mean.
        assertThat(ends.stream().mapToDouble(End::time).average().orElseThrow())
                .isCloseTo(0.25, within(4.5 * 0.25 / Math.sqrt(DRAWS)));
    }

    @Test
    void stillWaterNeverLeaves() {
        Mesh mesh = BoxMeshes.shaken(2, 20, 0.2, new Random(1));
        Random random = new Random(2);
        End never = new End(Double.POSITIVE_INFINITY, "never");

        assertThat(ends(
                        model(mesh, headsAllRound(mesh, at -> 101.3), 0, List.of(), START),
                        at -> random.nextGaussian()))
                .containsExactly(never);
        // The flow is all on the far side of a line with a fixed head.
        List<Border> beyond = List.of(head(mesh, "east", at -> 100), head(mesh, "middle", at -> 101.3));
        assertThat(ends(model(mesh, beyond, 0, List.of(), START), at -> random.nextGaussian()))
                .containsExactly(never);
    }

    @Test
    void wellsAreNamedOnceAndApartFromBoundaries() {
        Mesh mesh = BoxMeshes.regular(2, 2);
        double[] here = {0.3, 0.3};
        double[] there = {0.8, 0.3};
        List<Pump> pumps = List.of(
                new Pump("west", here, -1, 0, false),
                new Pump("", there, 1, 0, false),
                new Pump("", there, -2, 0, false),
                new Pump("west", there, -1, 0, false),
                new Pump("injector", here, 1, 0, false),
                new Pump("never", here, -1, 0, false));

        assertThat(model(mesh, List.of(head(mesh, "west", at -> 0)), 0, pumps, START)
                        .destinations())
                .containsExactly("west", "well west", "well 2", "well never", "never");
    }

    /** The fields are white noise, the cells may be flat and obtuse, and paths start on every wall, edge and corner. */
    @Property(tries = 40, seed = "18")
    void everyPathEndsInARoughField(
            @ForAll @IntRange(min = 2, max = 3) int axes,
            @ForAll @DoubleRange(min = 0, max = 3) double sd,
            @ForAll @IntRange(max = 3) int wells,
            @ForAll boolean isFlat,
            @ForAll long seed) {
        Random random = new Random(seed);
        Mesh box = BoxMeshes.shaken(axes, axes == 2 ? 12 : 4, axes == 2 ? 0.24 : 0.15, random);
        Mesh mesh = BoxMeshes.mapped(box, at -> {
            at[axes - 1] *= isFlat ? 0.1 : 1;
            return at;
        });
        List<Pump> pumps = new ArrayList<>();
        for (int well = 0; well < wells; well++) {
            double[] position = BoxMeshes.position(mesh, random.nextInt(mesh.vertexCount()));
            pumps.add(new Pump("", position, random.nextDouble(-1, 0.3), well == 2 ? 0.05 : 0, false));
        }
        List<Border> borders =
                List.of(flux(mesh, "west", 1), river(mesh, "middle", 0.2, 1), head(mesh, "north", at -> 0));
        List<double[]> starts = IntStream.range(0, mesh.vertexCount())
                .mapToObj(vertex -> BoxMeshes.position(mesh, vertex))
                .toList();
        double recharge = random.nextBoolean() ? 0 : random.nextGaussian();
        List<End> ends = ends(model(mesh, borders, recharge, pumps, starts), at -> sd * random.nextGaussian());

        for (int k = 0; k < starts.size(); k++) {
            End end = ends.get(k);
            assertThat(end.destination()).isNotIn("never", "west");
            // Only a start at a well takes no time.
            assertThat(end.time())
                    .isFinite()
                    .isGreaterThan(end.destination().startsWith("well") ? -Double.MIN_VALUE : 0);
        }
    }
}
