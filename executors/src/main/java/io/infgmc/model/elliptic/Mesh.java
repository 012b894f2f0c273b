package io.infgmc.model.elliptic;

import io.infgmc.space.Grid;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A rectangle of equal cells, each cut from lower left to upper right. All arithmetic is in distances from the lower left
 * corner, so that map coordinates cost no accuracy.
 */
record Mesh(double west, double east, double south, double north, int cellsX, int cellsY) implements Serializable {
    int columns() {
        return 2 * cellsX + 1;
    }

    int rows() {
        return 2 * cellsY + 1;
    }

    int nodeCount() {
        return columns() * rows();
    }

    double cellWidth() {
        return (east - west) / cellsX;
    }

    double cellHeight() {
        return (north - south) / cellsY;
    }

    double length(Side side) {
        return side == Side.WEST || side == Side.EAST ? north - south : east - west;
    }

    Mesh halved() {
        return new Mesh(west, east, south, north, (cellsX + 1) / 2, (cellsY + 1) / 2);
    }

    boolean contains(double x, double y) {
        return x >= west && x <= east && y >= south && y <= north;
    }

    Grid grid() {
        return Grid.ofPoints(line(west, east, columns()), line(south, north, rows()));
    }

    private static double[] line(double from, double to, int count) {
        double[] line = new double[count];
        Arrays.setAll(line, k -> k == count - 1 ? to : from + (to - from) * k / (count - 1));
        return line;
    }

    /** The nodes of a cell's lower or upper triangle, in the order of {@link Triangle#NODES}. */
    int[] triangle(int i, int j, boolean upper) {
        int[] nodes = new int[Triangle.SIZE];
        for (int k = 0; k < nodes.length; k++) {
            int offset = Triangle.NODES[k][1] * columns() + Triangle.NODES[k][0];
            nodes[k] = 2 * (j * columns() + i) + (upper ? 2 * columns() + 2 - offset : offset);
        }
        return nodes;
    }

    int[][] triangles() {
        int[][] triangles = new int[2 * cellsX * cellsY][];
        Arrays.setAll(triangles, e -> triangle(e / 2 % cellsX, e / 2 / cellsX, e % 2 == 1));
        return triangles;
    }

    /** Interpolation at a point of the closed rectangle. */
    Stencil at(double x, double y) {
        double across = (x - west) / cellWidth();
        double up = (y - south) / cellHeight();
        int i = Math.min(cellsX - 1, (int) across);
        int j = Math.min(cellsY - 1, (int) up);
        double s = across - i;
        double t = up - j;
        return new Stencil(triangle(i, j, t > s), t > s ? Triangle.basis(1 - s, 1 - t) : Triangle.basis(s, t));
    }

    /** The integral along a side: Simpson's rule, which is exact here. */
    Stencil along(Side side) {
        boolean vertical = side == Side.WEST || side == Side.EAST;
        int first = switch (side) {
            case WEST, SOUTH -> 0;
            case EAST -> columns() - 1;
            case NORTH -> nodeCount() - columns();
        };
        int[] nodes = new int[vertical ? rows() : columns()];
        double[] weights = new double[nodes.length];
        double sixth = (vertical ? cellHeight() : cellWidth()) / 6;
        Arrays.setAll(nodes, k -> first + k * (vertical ? columns() : 1));
        Arrays.setAll(weights, k -> sixth * (k % 2 == 1 ? 4 : k == 0 || k == nodes.length - 1 ? 1 : 2));
        return new Stencil(nodes, weights);
    }
}
