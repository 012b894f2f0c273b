package io.infgmc.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MeshCheckTest {
    private static final int[][] ORDERS = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};

    /** A thin, shaken block at map coordinates, of side^axes boxes, whose cells list their vertices in any order. */
    private static Mesh block(int axes, int side, Random random) {
        int[] strides = {1, side + 1, (side + 1) * (side + 1), (side + 1) * (side + 1) * (side + 1)};
        double[] origin = {5e5, 54e5, 100};
        double[] step = {30, 20, 0.01};
        double[][] coordinates = new double[axes][strides[axes]];
        List<Integer> cells = new ArrayList<>();
        for (int vertex = 0; vertex < strides[axes]; vertex++) {
            boolean hasBox = true;
            for (int axis = 0; axis < axes; axis++) {
                int index = vertex / strides[axis] % (side + 1);
                coordinates[axis][vertex] = origin[axis] + step[axis] * (index + 0.2 * random.nextDouble());
                hasBox &= index < side;
            }
            for (int path = 0; hasBox && path < (axes == 2 ? 2 : 6); path++) {
                List<Integer> cell = new ArrayList<>(List.of(vertex));
                for (int k = 0; k < axes; k++) {
                    cell.add(cell.get(k) + strides[ORDERS[path][k]]);
                }
                Collections.shuffle(cell, random);
                cells.addAll(cell);
            }
        }
        return Mesh.of(coordinates, cells.stream().mapToInt(i -> i).toArray(), List.of());
    }

    @Property(seed = "1", tries = 30)
    void aBlockIsSoundAndHasTheOuterFacetsOfItsFaces(
            @ForAll @IntRange(min = 2, max = 3) int axes,
            @ForAll @IntRange(min = 1, max = 5) int side,
            @ForAll long seed) {
        Mesh mesh = block(axes, side, new Random(seed));
        MeshCheck.requireSound(mesh);
        Facets facets = Facets.of(mesh);
        int expected = axes == 2 ? 4 * side : 12 * side * side;
        assertThat(facets.outer()).hasSize(axes * expected);
        int outer = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] corners = Simplices.corners(mesh, cell);
            int[] twice = IntStream.concat(Arrays.stream(corners), Arrays.stream(corners))
                    .toArray();
            for (int from = 0; from <= axes; from++) {
                assertThat(Simplices.corners(mesh, facets.cellOf(twice, from)))
                        .contains(Arrays.copyOfRange(twice, from, from + axes));
                outer += facets.isOuter(twice, from) ? 1 : 0;
            }
        }
        assertThat(outer).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 20)
    void aVertexThatCrossesItsNeighboursTanglesTheMesh(
            @ForAll @IntRange(min = 2, max = 3) int axes, @ForAll long seed) {
        Mesh mesh = block(axes, 4, new Random(seed));
        double[][] coordinates = new double[axes][];
        Arrays.setAll(coordinates, Points.of(mesh)::coordinates);
        coordinates[0][mesh.vertexCount() / 2] += 45;
        refused(Mesh.of(coordinates, mesh.cells(), List.of()), "tangled", "folded", "(5000");
    }

    @Test
    void faultsOfCells() {
        double[] square = {0, 0, 3, 0, 3, 3, 0, 3};
        refused(plane(square, 0, 1, 2, 0, 2, 3, 2, 1, 0), "(2, 1) twice");
        refused(plane(square, 0, 1, 2, 0, 2, 3, 0, 0, 1), "degenerate");
        refused(plane(square, 0, 1, 2), "(0, 3) is in no cell");
        refused(plane(new double[] {5e5, 54e5, 5e5 + 0.1, 54e5 + 0.1, 5e5 + 0.3, 54e5 + 0.3}, 0, 1, 2), "no area");
        refused(plane(new double[] {0, 0, 2, 0, 1, 1, 1, -1, 1, 2}, 0, 1, 2, 0, 1, 3, 0, 1, 4), "3 cells", "(1, 0)");
    }

    @Test
    void piecesThatShareNoFacet() {
        refused(plane(new double[] {0, 0, 3, 0, 0, 3, 6, 0, 9, 0, 6, 3}, 0, 1, 2, 3, 4, 5), "2 pieces", "(7, 1)");
        refused(plane(new double[] {0, 0, 3, 0, 0, 3, -3, 0, 0, -3}, 0, 1, 2, 0, 3, 4), "disconnected", "no edge");
        refused(plane(new double[] {0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 2, 2}, 0, 1, 2, 3, 4, 5), "seam at (1, 1)");
        double[][] cones = {{0, 1, 0, 0, 0, 1, 0, 0}, {0, 0, 1, 0, 0, 0, 1, 0}, {0, 0, 0, 1, 0, 0, 0, -1}};
        refused(Mesh.of(cones, IntStream.range(0, 8).toArray(), List.of()), "seam");
    }

    @Test
    void oneConnectedPieceThatMeetsItself() {
        int[] fan = {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5};
        MeshCheck.requireSound(plane(new double[] {0, 0, 2, 0, 0, 2, -2, 0, 0, -2, 2, -0.01}, fan));
        refused(plane(new double[] {0, 0, 2, 0, 0, 2, -2, 0, 0, -2, 2, 0}, fan), "seam at (1, 0)");
        refused(plane(new double[] {0, 0, 2, 0, 0, 2, -2, 0, 0, -2, 2, 1}, fan), "overlap");
    }

    @Test
    void aGroupThatIsNotInTheMesh() {
        double[][] square = {{0, 2, 2, 0}, {0, 0, 2, 2}};
        List<FacetGroup> river = List.of(new FacetGroup("river", new int[] {2, 0, 1, 3}));
        refused(Mesh.of(square, new int[] {0, 1, 2, 0, 2, 3}, river), "river", "(1, 1)", "In Surface");
    }

    private static Mesh plane(double[] xy, int... cells) {
        double[][] coordinates = new double[2][xy.length / 2];
        for (int i = 0; i < xy.length; i++) {
            coordinates[i % 2][i / 2] = xy[i];
        }
        return Mesh.of(coordinates, cells, List.of());
    }

    private static void refused(Mesh mesh, String... words) {
        assertThatThrownBy(() -> MeshCheck.requireSound(mesh))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }
}
