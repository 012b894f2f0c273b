package io.infgmc.model.elliptic;

/** Weights on a few nodes. */
record Stencil(int[] nodes, double[] weights) {
    double dot(double[] values) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * values[nodes[k]];
        }
        return sum;
    }

    void addTo(double factor, double[] values) {
        for (int k = 0; k < nodes.length; k++) {
            values[nodes[k]] += factor * weights[k];
        }
    }
}
