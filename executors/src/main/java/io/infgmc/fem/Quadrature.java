package io.infgmc.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A symmetric rule on a segment, triangle or tetrahedron. It is exact to degree 4 at least, and its weights are positive,
 * so that a stiffness matrix is definite whatever the field.
 *
 * @param points their barycentric coordinates
 * @param weights which sum to 1
 */
public record Quadrature(double[][] points, double[] weights) {
    /** Gauss's rule of 3 points, Strang and Fix's of 6, and Walkington's of 14. */
    public static Quadrature on(int dimension) {
        List<double[]> rows = new ArrayList<>();
        switch (dimension) {
            case 1 -> {
                rows.add(new double[] {0.5, 0.5, 4.0 / 9});
                addOneApart(rows, 2, 0.5 - Math.sqrt(0.15), 5.0 / 18);
            }
            case 2 -> {
                addOneApart(rows, 3, 0.4459484909159649, 0.22338158967801147);
                addOneApart(rows, 3, 0.09157621350977074, 0.10995174365532187);
            }
            default -> {
                addOneApart(rows, 4, 0.3108859192633006, 0.11268792571801585);
                addOneApart(rows, 4, 0.09273525031089122, 0.07349304311636196);
                addTwoApart(rows, 0.04550370412564965, 0.042546020777081466);
            }
        }
        return new Quadrature(
                rows.stream().map(row -> Arrays.copyOf(row, dimension + 1)).toArray(double[][]::new),
                rows.stream().mapToDouble(row -> row[dimension + 1]).toArray());
    }

    /** Adds the points whose coordinates but one are the common value, each followed by its weight. */
    private static void addOneApart(List<double[]> rows, int corners, double common, double weight) {
        for (int apart = 0; apart < corners; apart++) {
            double[] row = new double[corners + 1];
            Arrays.fill(row, common);
            row[apart] = 1 - (corners - 1) * common;
            row[corners] = weight;
            rows.add(row);
        }
    }

    private static void addTwoApart(List<double[]> rows, double common, double weight) {
        for (int[] pair : Element.pairs(4)) {
            double[] row = {common, common, common, common, weight};
            row[pair[0]] = 0.5 - common;
            row[pair[1]] = 0.5 - common;
            rows.add(row);
        }
    }

    public int size() {
        return weights.length;
    }
}
