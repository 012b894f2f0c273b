package io.infgmc.jobs.gis;

/** A value as a weighted mean of some nodes' values. */
record Stencil(int[] nodes, double[] weights) {
    /** Has no value. */
    static final Stencil OUTSIDE = new Stencil(new int[0], new double[0]);

    static Stencil of(int node) {
        return new Stencil(new int[] {node}, new double[] {1});
    }

    boolean isOutside() {
        return nodes.length == 0;
    }

    /** NaN outside. It stays within the nodes' range, which rounding alone could leave: a probability never passes 1. */
    double valueOf(double[] field) {
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < nodes.length; k++) {
            if (weights[k] > 0) {
                sum += weights[k] * field[nodes[k]];
                least = Math.min(least, field[nodes[k]]);
                most = Math.max(most, field[nodes[k]]);
            }
        }
        return isOutside() ? Double.NaN : Math.max(least, Math.min(most, sum));
    }
}
