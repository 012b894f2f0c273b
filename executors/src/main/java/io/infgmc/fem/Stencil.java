package io.infgmc.fem;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sparse vector over nodes. It acts on one lane of a block: {@code width} vectors that are stored side by side, with
 * lane r of node k at {@code k * width + r}.
 */
public record Stencil(int[] nodes, double[] weights) {
    /** Loops over a block are fastest if its width is a multiple of this. */
    public static final int LANES_AT_ONCE = 4;

    public static final Stencil NONE = new Stencil(new int[0], new double[0]);

    public static Stencil of(double[] dense) {
        int[] nodes = IntStream.range(0, dense.length)
                .filter(node -> dense[node] != 0)
                .toArray();
        return new Stencil(
                nodes, Arrays.stream(nodes).mapToDouble(node -> dense[node]).toArray());
    }

    public double dot(double[] block, int width, int lane) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * block[nodes[k] * width + lane];
        }
        return sum;
    }

    public void addTo(double scale, double[] block, int width, int lane) {
        for (int k = 0; k < nodes.length; k++) {
            block[nodes[k] * width + lane] += scale * weights[k];
        }
    }

    public double dot(double[] vector) {
        return dot(vector, 1, 0);
    }

    public void addTo(double scale, double[] vector) {
        addTo(scale, vector, 1, 0);
    }
}
