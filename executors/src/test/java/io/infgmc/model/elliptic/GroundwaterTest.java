package io.infgmc.model.elliptic;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The elliptic model against closed forms, mostly in map coordinates and SI units. */
class GroundwaterTest {
    private static final double WEST = 612_345.6;
    private static final double SOUTH = 5_432_109.8;
    private static final double LOG_T = -10;
    private static final double T = Math.exp(LOG_T);

    private static EllipticBuilder site(int cellsX, int cellsY) {
        return EllipticModel.builder()
                .domain(WEST, WEST + 3000, SOUTH, SOUTH + 2000)
                .cells(cellsX, cellsY);
    }

    private static double[] predict(EllipticModel model, DoubleBinaryOperator field) {
        Points nodes = model.nodes().orElseThrow();
        double[] values = new double[nodes.count()];
        Arrays.setAll(values, k -> field.applyAsDouble(nodes.coordinate(k, 0), nodes.coordinate(k, 1)));
        return model.open().evaluate(values).predicted();
    }

    @Test
    void inflowOnOneSideAndAHeadOnTheOtherGiveDarcysLine() {
        Side[][] pairs = {
            {Side.WEST, Side.EAST}, {Side.EAST, Side.WEST}, {Side.SOUTH, Side.NORTH}, {Side.NORTH, Side.SOUTH}
        };
        double[] distances = {3000 - 700, 700, 2000 - 450, 450};
        for (int k = 0; k < pairs.length; k++) {
            EllipticModel model = site(7, 12)
                    .flux(pairs[k][0], 1e-7)
                    .head(pairs[k][1], 1500)
                    .headSensor(WEST + 700, SOUTH + 450)
                    .build();
            assertEquals(1500 + 1e-7 * distances[k] / T, predict(model, (x, y) -> LOG_T)[0], 1e-11);
        }
    }

    @Test
    void balancedFluxesGiveALineWithMeanZeroOnTheBoundary() {
        EllipticModel model = site(5, 3)
                .flux(Side.WEST, 1e-7)
                .flux(Side.EAST, -1e-7)
                .headSensor(WEST + 700, SOUTH + 2000)
                .build();
        assertEquals(1e-7 * (1500 - 700) / T, predict(model, (x, y) -> LOG_T)[0], 1e-11);
    }

    @Test
    void twoHeadsAcrossAnExponentialTrend() {
        EllipticModel model = site(60, 4)
                .head(Side.WEST, 812)
                .head(Side.EAST, 802)
                .headSensor(WEST + 1234, SOUTH + 321)
                .fieldSensor(WEST + 1234, SOUTH + 321)
                .headSensor(WEST, SOUTH)
                .build();
        double[] predicted = predict(model, (x, y) -> LOG_T + (x - WEST) / 1500);
        // The error of cubic order is about 10 m x (50 / 1500)³ / 100.
        assertEquals(812 - 10 * Math.expm1(-1234.0 / 1500) / Math.expm1(-2), predicted[0], 1e-5);
        assertEquals(LOG_T + 1234.0 / 1500, predicted[1], 1e-12);
        assertEquals(812, predicted[2], 1e-12);
    }

    /** The head from a unit source at (a, b) in the site, with T = 1 and fixed sides: a sine series, for y above b. */
    private static double green(double x, double y, double a, double b) {
        double sum = 0;
        for (int n = 1; n < 100; n++) {
            double k = n * PI / 3000;
            sum += Math.sin(k * x)
                    * Math.sin(k * a)
                    * Math.sinh(k * b)
                    * Math.sinh(k * (2000 - y))
                    / (k * Math.sinh(k * 2000));
        }
        return 2 * sum / 3000;
    }

    @Test
    void aWellAndNarrowPlumesDrawDownAsGreensFunction() {
        double expected = -1e-3 / T * green(1900, 1400, 1111, 777);
        // Away from a radial source, the head does not depend on how the source is spread.
        for (double sd : new double[] {0, 0.01, 5, 80}) {
            EllipticBuilder builder = site(45, 40).boundary(Boundary.ZERO).headSensor(WEST + 1900, SOUTH + 1400);
            if (sd == 0) {
                builder.well(WEST + 1111, SOUTH + 777, -1e-3);
            } else {
                builder.plume(WEST + 1111, SOUTH + 777, sd, -1e-3);
            }
            assertEquals(expected, predict(builder.build(), (x, y) -> LOG_T)[0], 1e-4 * Math.abs(expected));
        }
    }

    @Test
    void realUnitsCostNoAccuracy() {
        EllipticModel unit = EllipticModel.builder()
                .domain(0, 3, 0, 2)
                .cells(20, 20)
                .head(Side.WEST, 0)
                .head(Side.NORTH, 1)
                .well(1, 0.5, -1)
                .headSensor(2, 1.25)
                .build();
        EllipticModel real = site(20, 20)
                .head(Side.WEST, 3000)
                .head(Side.NORTH, 3001)
                .well(WEST + 1000, SOUTH + 500, -T)
                .headSensor(WEST + 2000, SOUTH + 1250)
                .build();
        double[] field = new Random(1).doubles(unit.dimension(), -2, 2).toArray();
        double[] shifted = Arrays.stream(field).map(u -> u + LOG_T).toArray();
        assertArrayEquals(
                new double[] {3000 + unit.open().evaluate(field).predicted()[0]},
                real.open().evaluate(shifted).predicted(),
                2e-12);
    }

    /** The source for which p = sin(πx) sin(2πy) when u = sin(x + 2y). */
    private record Manufactured() implements Source {
        @Override
        public void addTo(double[] load, Mesh mesh) {
            Points nodes = Points.of(mesh.grid());
            for (int[] triangle : mesh.triangles()) {
                for (int point = 0; point < Triangle.SIZE; point++) {
                    Stencil basis = new Stencil(triangle, Triangle.basisAt(point));
                    double x = 0;
                    double y = 0;
                    for (int corner = 0; corner < 3; corner++) {
                        x += Triangle.barycentric(point, corner) * nodes.coordinate(triangle[corner], 0);
                        y += Triangle.barycentric(point, corner) * nodes.coordinate(triangle[corner], 1);
                    }
                    double drift =
                            Math.cos(PI * x) * Math.sin(2 * PI * y) + 4 * Math.sin(PI * x) * Math.cos(2 * PI * y);
                    double f = Math.exp(Math.sin(x + 2 * y))
                            * (5 * PI * PI * head(x, y) - PI * Math.cos(x + 2 * y) * drift);
                    basis.addTo(0.5 * mesh.cellWidth() * mesh.cellHeight() * Triangle.weight(point) * f, load);
                }
            }
        }

        static double head(double x, double y) {
            return Math.sin(PI * x) * Math.sin(2 * PI * y);
        }
    }

    private static double manufacturedError(int cells) {
        Random random = new Random(2);
        Sensor[] sensors = Stream.generate(() -> new Sensor(random.nextDouble(), random.nextDouble(), true))
                .limit(4000)
                .toArray(Sensor[]::new);
        Condition[] zero = Stream.of(Side.values())
                .map(side -> new Condition(side, true, 0))
                .toArray(Condition[]::new);
        EllipticModel model = new EllipticModel(
                new Mesh(0, 1, 0, 1, cells, 3 * cells / 2),
                zero,
                new Source[] {new Manufactured()},
                sensors,
                new UnknownNumber[0]);
        double[] predicted = predict(model, (x, y) -> Math.sin(x + 2 * y));
        double sum = 0;
        for (int i = 0; i < sensors.length; i++) {
            sum += Math.pow(predicted[i] - Manufactured.head(sensors[i].x(), sensors[i].y()), 2);
        }
        return Math.sqrt(sum / sensors.length);
    }

    @Test
    void convergesAtThirdOrderOnAManufacturedSolution() {
        double order = Math.log(manufacturedError(8) / manufacturedError(32)) / Math.log(4);
        assertThat(order).isBetween(2.9, 3.1);
    }
}
