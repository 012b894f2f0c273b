package io.infgmc.model.jet;

import io.infgmc.space.Grid;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The staggered grid. Cell (i, j) owns U on its east face, V on its north face, and ln k, ln ε and p at its centre. A
 * state holds these five variables one after another, each with x running fastest.
 */
final class JetGrid {
    static final int U = 0;
    static final int V = 1;
    static final int LOG_K = 2;
    static final int LOG_EPSILON = 3;
    static final int P = 4;
    static final int VARIABLES = 5;

    final int nx;
    final int ny;
    final int cells;
    final Grid lines;

    JetGrid(JetSettings settings) {
        nx = settings.cellsX();
        ny = settings.cellsY();
        cells = nx * ny;
        lines = Grid.ofCells(
                faces(nx, settings.length(), settings.stretchX(), Math::expm1),
                faces(ny, settings.height(), settings.stretchY(), Math::sinh));
    }

    private static double[] faces(int count, double extent, double stretch, DoubleUnaryOperator shape) {
        double[] faces = new double[count + 1];
        Arrays.setAll(faces, n -> {
            double share = (double) n / count;
            return extent
                    * (stretch == 0 ? share : shape.applyAsDouble(stretch * share) / shape.applyAsDouble(stretch));
        });
        return faces;
    }

    int unknowns() {
        return VARIABLES * cells;
    }

    int index(int variable, int i, int j) {
        return variable * cells + j * nx + i;
    }
}
