package io.infgmc.model.jet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.space.Points;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The full grid at m = 0, against the figures of an independent numpy solver of the same discrete equations. */
class JetReferenceTest {
    private static final JetGrid GRID = new JetGrid(JetSettings.DEFAULT);
    /** Each cell has sensors for U on its east face, and for U, V and k at its centre. */
    private static final int SENSORS = 4;

    private static Evaluation evaluation;
    private static double[] state;

    @BeforeAll
    static void solve() {
        double[] x = new double[SENSORS * GRID.cells];
        double[] y = new double[x.length];
        List<Quantity> quantities = new ArrayList<>();
        for (int cell = 0; cell < GRID.cells; cell++) {
            Arrays.fill(x, SENSORS * cell, SENSORS * (cell + 1), GRID.lines.x()[cell % GRID.nx]);
            Arrays.fill(y, SENSORS * cell, SENSORS * (cell + 1), GRID.lines.y()[cell / GRID.nx]);
            x[SENSORS * cell] = GRID.lines.xEdges()[cell % GRID.nx + 1];
            quantities.addAll(List.of(Quantity.U, Quantity.U, Quantity.V, Quantity.K));
        }
        evaluation = JetModel.of(JetSettings.DEFAULT, Points.of(x, y), quantities)
                .open()
                .evaluate(new double[GRID.cells]);
        state = ((JetEvaluation) evaluation).state().clone();
    }

    @Test
    void residualAtTheColdStart() {
        double[] rows = new double[GRID.unknowns()];
        new Residual(GRID, JetSettings.DEFAULT)
                .evaluate(new Surroundings(1e-4).coldState(GRID), new double[GRID.cells], rows);
        double[] expected = {7.83688384e-2, 3.51993974e-3, 4.67260643e1, 6.71865875e1, 2.25357817e-2};
        for (int c = 0; c < expected.length; c++) {
            double[] row = Arrays.copyOfRange(rows, c * GRID.cells, (c + 1) * GRID.cells);
            assertThat(Math.sqrt(Dense.dot(row, row) / GRID.cells)).isCloseTo(expected[c], withinPercentage(1e-6));
        }
    }

    @Test
    void sixtyCellsMatchToSixDigits() throws IOException {
        List<double[]> table;
        try (InputStream in = JetReferenceTest.class.getResourceAsStream("rans-jet-m0.csv")) {
            table = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
        assertThat(table).hasSize(60);
        double[] predicted = evaluation.predicted();
        for (double[] row : table) {
            int i = lineAt(GRID.lines.x(), row[0]);
            int j = lineAt(GRID.lines.y(), row[1]);
            int first = SENSORS * (j * GRID.nx + i);
            double epsilon = Math.exp(state[GRID.index(JetGrid.LOG_EPSILON, i, j)]);
            double[] found = {predicted[first + 1], predicted[first + 2], predicted[first + 3], epsilon};
            for (int c = 0; c < found.length; c++) {
                // A velocity near its change of sign is known only to Newton's tolerance; k and ε are logarithmic.
                double allowed = 1e-6 * Math.abs(row[c + 2]) + (c < 2 ? 1e-10 : 0);
                assertThat(found[c])
                        .as("column %d of cell (%d, %d)", c + 2, i, j)
                        .isCloseTo(row[c + 2], within(allowed));
            }
        }
    }

    /** Φ = Σ area (U_east² / 2 + k), along m = cos(π y / 8) sin(π x / 20). */
    @Test
    void directionalDerivative() {
        double[] predicted = evaluation.predicted();
        double[] slopes = new double[predicted.length];
        double[] direction = new double[GRID.cells];
        double phi = 0;
        for (int cell = 0; cell < GRID.cells; cell++) {
            int i = cell % GRID.nx;
            int j = cell / GRID.nx;
            double area = (GRID.lines.xEdges()[i + 1] - GRID.lines.xEdges()[i])
                    * (GRID.lines.yEdges()[j + 1] - GRID.lines.yEdges()[j]);
            double u = predicted[SENSORS * cell];
            phi += area * (u * u / 2 + predicted[SENSORS * cell + 3]);
            slopes[SENSORS * cell] = area * u;
            slopes[SENSORS * cell + 3] = area;
            direction[cell] = Math.cos(Math.PI * GRID.lines.y()[j] / 8)
                    * Math.sin(Math.PI * GRID.lines.x()[i] / 20);
        }
        double[][] gradient = new double[1][GRID.cells];
        double[][] change = new double[1][predicted.length];
        evaluation.adjoint(new double[][] {slopes}, gradient);
        evaluation.tangent(new double[][] {direction}, change);
        assertThat(phi).isCloseTo(5.2042451167, within(1e-8));
        assertThat(Dense.dot(gradient[0], direction)).isCloseTo(0.18073106, within(1e-8));
        assertThat(Dense.dot(slopes, change[0])).isCloseTo(0.18073106, within(1e-8));
    }

    private static int lineAt(double[] lines, double position) {
        int line = -Arrays.binarySearch(lines, position - 1e-6) - 1;
        assertThat(lines[line]).isCloseTo(position, within(1e-8));
        return line;
    }
}
