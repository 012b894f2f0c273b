package io.infgmc.linalg.frontal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;

/** A weighted graph's Laplacian plus a positive diagonal, on points. */
final class TestMatrix {
    final int size;
    final double[][] coordinates;
    final List<TreeMap<Integer, Double>> rows = new ArrayList<>();

    TestMatrix(int size, int axes) {
        this.size = size;
        coordinates = new double[axes][size];
        for (int i = 0; i < size; i++) {
            rows.add(new TreeMap<>());
            rows.get(i).put(i, 0.01);
        }
    }

    /** Random points, crowded towards a corner, that are joined where they lie close before the crowding. */
    static TestMatrix scattered(int size, int axes, double neighbours, Random random) {
        var matrix = new TestMatrix(size, axes);
        double[][] even = new double[size][];
        double reach = Math.pow(neighbours / size, 1.0 / axes) / 2;
        for (int i = 0; i < size; i++) {
            even[i] = random.doubles(axes).toArray();
            for (int axis = 0; axis < axes; axis++) {
                matrix.coordinates[axis][i] = 5.4e6 + 100 * Math.pow(even[i][axis], 3);
            }
            for (int j = 0; j < i; j++) {
                double distance = 0;
                for (int axis = 0; axis < axes; axis++) {
                    distance = Math.max(distance, Math.abs(even[i][axis] - even[j][axis]));
                }
                if (distance < reach) {
                    matrix.join(i, j, Math.exp(random.nextGaussian()));
                }
            }
        }
        return matrix;
    }

    /** A square or a cube of points, each joined to the next along each axis. */
    static TestMatrix grid(int side, int axes) {
        var matrix = new TestMatrix((int) Math.pow(side, axes), axes);
        for (int i = 0; i < matrix.size; i++) {
            for (int axis = 0, step = 1; axis < axes; axis++, step *= side) {
                int along = i / step % side;
                matrix.coordinates[axis][i] = along;
                if (along > 0) {
                    matrix.join(i, i - step, 1);
                }
            }
        }
        return matrix;
    }

    void join(int i, int j, double weight) {
        rows.get(i).merge(i, weight, Double::sum);
        rows.get(j).merge(j, weight, Double::sum);
        rows.get(i).merge(j, -weight, Double::sum);
        rows.get(j).merge(i, -weight, Double::sum);
    }

    FrontalPlan plan() {
        int[] starts = new int[size + 1];
        for (int i = 0; i < size; i++) {
            starts[i + 1] = starts[i] + rows.get(i).size() - 1;
        }
        int[] neighbours = new int[starts[size]];
        for (int i = 0, at = 0; i < size; i++) {
            for (int j : rows.get(i).keySet()) {
                if (j != i) {
                    neighbours[at++] = j;
                }
            }
        }
        return FrontalPlan.of(starts, neighbours, coordinates);
    }

    double[] values(FrontalPlan plan) {
        double[] values = new double[plan.entries()];
        Arrays.fill(values, Double.NaN);
        for (int i = 0; i < size; i++) {
            for (var entry : rows.get(i).entrySet()) {
                values[plan.entry(i, entry.getKey())] = entry.getValue();
            }
        }
        return values;
    }

    /** The product with a block of vectors, both laid out as a solve wants them. */
    double[] times(FrontalPlan plan, double[] block, int width) {
        double[] product = block.clone();
        Arrays.fill(product, 0, size * width, 0);
        for (int i = 0; i < size; i++) {
            for (var entry : rows.get(i).entrySet()) {
                for (int side = 0; side < width; side++) {
                    product[plan.position(i) * width + side] +=
                            entry.getValue() * block[plan.position(entry.getKey()) * width + side];
                }
            }
        }
        return product;
    }
}
