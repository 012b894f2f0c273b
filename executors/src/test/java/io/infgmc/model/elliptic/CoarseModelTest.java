package io.infgmc.model.elliptic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ModelContract;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CoarseModelTest {
    @Property(tries = 80, seed = "1")
    void theAdjointIsTheSlopeOfThePredictionsOnAnyMesh(
            @ForAll @IntRange(min = 1, max = 15) int cellsX,
            @ForAll @IntRange(min = 1, max = 15) int cellsY,
            @ForAll boolean best,
            @ForAll long seed) {
        ForwardModel model = EllipticModel.builder()
                .domain(-1, 2, 5, 7)
                .cells(cellsX, cellsY)
                .head(Side.WEST, 1)
                .well(0.3, 5.9, -2)
                .headSensor(2, 7)
                .fieldSensor(0.2, 5.4)
                .build();
        ForwardModel coarse = (best ? model.withBestCoarse() : model).coarse().orElseThrow();
        Random random = new Random(seed);
        double[] field = ModelContract.normal(random, coarse.dimension());
        double[] direction = ModelContract.normal(random, coarse.dimension());
        double[] weights = ModelContract.normal(random, coarse.outputs());
        double[][] gradient = {ModelContract.normal(random, coarse.dimension())};
        double step = 1e-4;
        try (Solver solver = coarse.open()) {
            Evaluation evaluation = solver.evaluate(field);
            evaluation.adjoint(new double[][] {weights}, gradient);
            double slope = 0;
            for (int sign : new int[] {-1, 1}) {
                double[] moved = field.clone();
                Dense.addScaled(sign * step, direction, moved);
                slope += sign * Dense.dot(weights, solver.evaluate(moved).predicted()) / (2 * step);
            }
            // Central differences are off by about step².
            assertThat(Dense.dot(gradient[0], direction)).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
        }
    }

    @Example
    void restrictionKeepsATrendAndRemovesTheFinestRipple() {
        Mesh fine = new Mesh(0, 1, 0, 1, 6, 4);
        Mesh coarse = fine.halved();
        double[] field = new double[fine.nodeCount()];
        Arrays.setAll(field, node -> 2 * (node % 13) - 3 * Math.floorDiv(node, 13) + (node % 2 == 0 ? 5 : -5));

        double[] restricted = new Restriction(fine, coarse).apply(field);

        assertThat(restricted).hasSize(7 * 5);
        for (int j = 1; j < 4; j++) {
            for (int i = 1; i < 6; i++) {
                assertThat(restricted[7 * j + i]).isCloseTo(4 * i - 6 * j, within(1e-12));
            }
        }
    }

    @Example
    void projectionKeepsAFieldThatIsAPlaneOnEachLargeTriangle() {
        Mesh fine = new Mesh(0, 3, 0, 1, 6, 4);
        Mesh half = fine.halved();
        double[] onHalf = ModelContract.normal(new Random(1), half.nodeCount() + 1);
        for (int[] nodes : half.triangles()) {
            for (int edge = 0; edge < 3; edge++) {
                onHalf[nodes[3 + edge]] = 0.5 * (onHalf[nodes[edge]] + onHalf[nodes[(edge + 1) % 3]]);
            }
        }
        ForwardModel model = withUnknownHead(fine).withBestCoarse().coarse().orElseThrow();
        Points nodes = withUnknownHead(fine).nodes().orElseThrow();
        double[] onFine = new double[model.dimension()];
        Arrays.setAll(
                onFine,
                k -> k < nodes.count()
                        ? half.at(nodes.coordinate(k, 0), nodes.coordinate(k, 1))
                                .dot(onHalf)
                        : onHalf[half.nodeCount()]);

        assertThat(model.open().evaluate(onFine).predicted())
                .containsExactly(withUnknownHead(half).open().evaluate(onHalf).predicted(), within(1e-10));
    }

    private static EllipticModel withUnknownHead(Mesh mesh) {
        return EllipticModel.builder()
                .domain(mesh.west(), mesh.east(), mesh.south(), mesh.north())
                .cells(mesh.cellsX(), mesh.cellsY())
                .head(Side.WEST, Distribution.normal(1, 1))
                .well(2.2, 0.3, -2)
                .headSensor(1.3, 0.8)
                .fieldSensor(0.2, 0.4)
                .build();
    }

    @Example
    void onASmoothFieldTheErrorIsOfSecondOrder() {
        // Below 64 cells, terms of higher order are as large.
        assertThat(error(64) / error(128)).isBetween(3.0, 5.0);
    }

    private static double error(int cells) {
        EllipticModel model =
                EllipticModel.of(cells, Boundary.ZERO, Points.of(new double[] {0.25}, new double[] {0.5}));
        Points nodes = model.nodes().orElseThrow();
        double[] field = new double[model.dimension()];
        Arrays.setAll(
                field,
                k -> Math.cos(Math.PI * nodes.coordinate(k, 0)) * Math.cos(3 * Math.PI * nodes.coordinate(k, 1))
                        + Math.cos(2 * Math.PI * nodes.coordinate(k, 0)));
        return model.open().evaluate(field).predicted()[0]
                - model.coarse().orElseThrow().open().evaluate(field).predicted()[0];
    }
}
