package io.infgmc.model.jet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.util.List;
import org.junit.jupiter.api.Test;

class SensorsTest {
    private static final JetGrid GRID = new JetGrid(Jets.COARSE);
    private static final Surroundings SURROUNDINGS = new Surroundings(1e-4);

    /** U, V and k of a state in which each is 1 + 2x + 3y + xy at its own points. */
    private static double[] read(double x, double y) {
        double[] state = new double[GRID.unknowns()];
        for (int j = 0; j < GRID.ny; j++) {
            for (int i = 0; i < GRID.nx; i++) {
                state[GRID.index(JetGrid.U, i, j)] =
                        bilinear(GRID.lines.xEdges()[i + 1], GRID.lines.y()[j]);
                state[GRID.index(JetGrid.V, i, j)] =
                        bilinear(GRID.lines.x()[i], GRID.lines.yEdges()[j + 1]);
                state[GRID.index(JetGrid.LOG_K, i, j)] =
                        Math.log(bilinear(GRID.lines.x()[i], GRID.lines.y()[j]));
            }
        }
        Points positions = Points.of(new double[] {x, x, x}, new double[] {y, y, y});
        return new Sensors(GRID, SURROUNDINGS, positions, List.of(Quantity.values())).read(state);
    }

    private static double bilinear(double x, double y) {
        return 1 + 2 * x + 3 * y + x * y;
    }

    @Test
    void insideTheyAreBilinear() {
        assertThat(read(7.3, 2.1)).containsOnly(new double[] {bilinear(7.3, 2.1)}, within(1e-12));
    }

    @Test
    void onTheBoundaryTheyObeyItsConditions() {
        double y = GRID.lines.y()[3];
        double inlet = 0.5 + 0.5 * Math.tanh((0.5 - y) / 0.1);
        double firstRow = bilinear(9, GRID.lines.y()[0]);
        double lastColumn = bilinear(GRID.lines.x()[GRID.nx - 1], 2);
        assertThat(read(0, y)).containsExactly(new double[] {inlet, 0, 1e-4 + 4e-4 * inlet}, within(1e-12));
        assertThat(read(9, 0)).containsExactly(new double[] {firstRow, 0, firstRow}, within(1e-12));
        assertThat(read(9, 8)).containsExactly(new double[] {0, bilinear(9, 8), 1e-4}, within(1e-12));
        assertThat(read(20, 2)).containsExactly(new double[] {bilinear(20, 2), lastColumn, lastColumn}, within(1e-12));
    }

    @Test
    void badInputIsNamed() {
        Points below = Points.of(new double[] {3}, new double[] {-1});
        assertThatThrownBy(() -> JetModel.of(Jets.COARSE, below, List.of(Quantity.U)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("(3.0, -1.0)");
        assertThatThrownBy(() -> Quantity.parse("epsilon"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("U, V or k");
        assertThatThrownBy(() -> Jets.COARSE.withCells(3, 80))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 4");
        assertThatThrownBy(() -> new JetSettings(8, 8, 20, 8, 2, 3, Double.NaN, 1e-4))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("viscosity");
    }
}
