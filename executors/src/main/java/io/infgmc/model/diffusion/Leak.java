package io.infgmc.model.diffusion;

import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Links;
import io.infgmc.fem.Stencil;

/**
 * A matrix L of leakage that enters the equations times one of the {@link Coefficients}. It lies along rivers, so only
 * its few entries are kept.
 *
 * @param offDiagonal over links, not nodes
 */
record Leak(int coefficient, Links links, Stencil diagonal, Stencil offDiagonal) {
    static Leak of(int coefficient, LinkMatrix matrix) {
        return new Leak(coefficient, matrix.links(), Stencil.of(matrix.diagonal()), Stencil.of(matrix.offDiagonal()));
    }

    void addTo(double scale, LinkMatrix matrix) {
        diagonal.addTo(scale, matrix.diagonal());
        offDiagonal.addTo(scale, matrix.offDiagonal());
    }

    /** Adds a multiple of L times the block to the result. */
    void addProduct(double scale, double[] block, int width, double[] result) {
        for (int k = 0; k < diagonal.nodes().length; k++) {
            int at = diagonal.nodes()[k] * width;
            for (int lane = 0; lane < width; lane++) {
                result[at + lane] += scale * diagonal.weights()[k] * block[at + lane];
            }
        }
        for (int k = 0; k < offDiagonal.nodes().length; k++) {
            int from = links.from()[offDiagonal.nodes()[k]] * width;
            int to = links.to()[offDiagonal.nodes()[k]] * width;
            double entry = scale * offDiagonal.weights()[k];
            for (int lane = 0; lane < width; lane++) {
                result[from + lane] += entry * block[to + lane];
                result[to + lane] += entry * block[from + lane];
            }
        }
    }

    /** The sum over lanes of oneᵀ L other. */
    double between(double[] one, double[] other, int width) {
        double sum = 0;
        for (int k = 0; k < diagonal.nodes().length; k++) {
            int at = diagonal.nodes()[k] * width;
            for (int lane = 0; lane < width; lane++) {
                sum += diagonal.weights()[k] * one[at + lane] * other[at + lane];
            }
        }
        for (int k = 0; k < offDiagonal.nodes().length; k++) {
            int from = links.from()[offDiagonal.nodes()[k]] * width;
            int to = links.to()[offDiagonal.nodes()[k]] * width;
            double entry = offDiagonal.weights()[k];
            for (int lane = 0; lane < width; lane++) {
                sum += entry * (one[from + lane] * other[to + lane] + one[to + lane] * other[from + lane]);
            }
        }
        return sum;
    }
}
