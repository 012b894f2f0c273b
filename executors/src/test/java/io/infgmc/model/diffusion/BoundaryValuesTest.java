package io.infgmc.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.fem.Element;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.space.Simplex;
import io.infgmc.testing.BoxMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class BoundaryValuesTest {
    private static final Mesh SQUARE = BoxMeshes.shaken(2, 6, 0.2, new Random(1));

    private static void assertValues(
            Mesh mesh, List<String> sides, BoundaryValues given, ToDoubleFunction<double[]> expected) {
        FacetGroup group = new FacetGroup(
                "joined",
                sides.stream()
                        .flatMapToInt(side ->
                                Arrays.stream(mesh.group(side).orElseThrow().vertices()))
                        .toArray());
        Element element = new Element(mesh.axes() - 1, 2);
        double[][] values = given.on(mesh, group, UnknownNumber.Role.HEAD);
        for (int facet = 0; facet < values.length; facet++) {
            for (int node = 0; node < element.size(); node++) {
                double[] at = Simplex.ofFacet(mesh, group, facet).position(element.point(node));
                assertThat(values[facet][node]).isCloseTo(expected.applyAsDouble(at), within(1e-6));
            }
        }
    }

    @Test
    void gaugesOnALineAreInterpolatedAroundItsBendsAndHeldBeyondTheLast() {
        BoundaryValues gauges =
                BoundaryValues.at(Points.of(new double[] {0.9, 0.01}, new double[] {0, 0.7}), new double[] {26, 10});
        assertValues(SQUARE, List.of("west", "south"), gauges, at -> {
            double downstream = 0.7 - at[1] + at[0];
            return 10 + 10 * Math.max(0, Math.min(1.6, downstream));
        });
    }

    @Test
    void aBranchWithNoGaugeTakesTheValueAtItsMouth() {
        BoundaryValues gauges =
                BoundaryValues.at(Points.of(new double[] {0, 1}, new double[] {0, 0}), new double[] {0, 8});
        assertValues(SQUARE, List.of("south", "middle"), gauges, at -> 8 * at[0]);
    }

    @Test
    void pointsOffTheLineDefineAPlane() {
        ToDoubleFunction<double[]> plane = at -> 100 + 3 * at[0] - 2 * at[1];
        List<double[]> points = List.of(new double[] {-1, -1}, new double[] {4, -1}, new double[] {-1, 4});
        assertValues(SQUARE, List.of("west", "north"), Sites.sampled(points, plane), plane);
    }

    @Test
    void pointsWithoutADepthHoldAtEveryDepth() {
        ToDoubleFunction<double[]> slope = at -> 5 + at[1];
        List<double[]> points = List.of(new double[] {0, 0}, new double[] {0, 1});
        assertValues(BoxMeshes.regular(3, 3), List.of("west"), Sites.sampled(points, slope), slope);
    }
}
