package io.infgmc.model.elliptic;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes a field to a coarser mesh of the same rectangle, by a tent-weighted mean about each coarse node. Picking nodes
 * instead would pass a rough field's detail off as its trend.
 */
final class Restriction {
    private final Stencil[] across;
    private final Stencil[] up;
    private final int fineColumns;

    Restriction(Mesh fine, Mesh coarse) {
        across = tents(fine.columns(), coarse.columns());
        up = tents(fine.rows(), coarse.rows());
        fineColumns = fine.columns();
    }

    private static Stencil[] tents(int fine, int coarse) {
        double width = (fine - 1.0) / (coarse - 1);
        return IntStream.range(0, coarse)
                .mapToObj(k -> tent(k * width, width, fine))
                .toArray(Stencil[]::new);
    }

    private static Stencil tent(double centre, double width, int count) {
        int[] nodes = IntStream.range(0, count)
                .filter(node -> Math.abs(node - centre) < width)
                .toArray();
        double[] heights = Arrays.stream(nodes)
                .mapToDouble(node -> width - Math.abs(node - centre))
                .toArray();
        double total = Arrays.stream(heights).sum();
        return new Stencil(
                nodes, Arrays.stream(heights).map(height -> height / total).toArray());
    }

    double[] apply(double[] fine) {
        double[] coarse = new double[across.length * up.length];
        double[] line = new double[fineColumns];
        for (int j = 0; j < up.length; j++) {
            Arrays.fill(line, 0);
            for (int k = 0; k < up[j].nodes().length; k++) {
                double weight = up[j].weights()[k];
                int first = up[j].nodes()[k] * fineColumns;
                for (int i = 0; i < line.length; i++) {
                    line[i] += weight * fine[first + i];
                }
            }
            for (int i = 0; i < across.length; i++) {
                coarse[j * across.length + i] = across[i].dot(line);
            }
        }
        return coarse;
    }

    /** Overwrites {@code fine} with the transpose's product. */
    void applyTransposed(double[] coarse, double[] fine) {
        Arrays.fill(fine, 0);
        double[] line = new double[fineColumns];
        for (int j = 0; j < up.length; j++) {
            Arrays.fill(line, 0);
            for (int i = 0; i < across.length; i++) {
                across[i].addTo(coarse[j * across.length + i], line);
            }
            for (int k = 0; k < up[j].nodes().length; k++) {
                double weight = up[j].weights()[k];
                int first = up[j].nodes()[k] * fineColumns;
                for (int i = 0; i < line.length; i++) {
                    fine[first + i] += weight * line[i];
                }
            }
        }
    }
}
