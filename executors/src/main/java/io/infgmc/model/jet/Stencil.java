package io.infgmc.model.jet;

import io.infgmc.model.jet.Lattice.Profile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A quantity at every site, as a constant plus a weighted sum of a {@link StencilProgram}'s arrays at nearby sites. It is
 * an immutable formula: nothing is computed until the program stores it.
 */
record Stencil(Lattice lattice, Map<Neighbour, double[]> weights, double[] constant) {
    /** The program's array number {@code array}, read at site (i + di, j + dj). */
    record Neighbour(int array, int di, int dj) {}

    static Stencil of(Lattice lattice, int array) {
        return new Stencil(
                lattice, Map.of(new Neighbour(array, 0, 0), lattice.tabulate((i, j) -> 1)), lattice.newArray());
    }

    Stencil plus(Stencil other) {
        Map<Neighbour, double[]> sum = new LinkedHashMap<>(weights);
        other.weights.forEach((neighbour, values) -> sum.merge(neighbour, values, this::add));
        return new Stencil(lattice, sum, add(constant, other.constant));
    }

    Stencil plus(Profile profile) {
        return new Stencil(lattice, weights, add(constant, lattice.tabulate(profile)));
    }

    Stencil minus(Stencil other) {
        return plus(other.times(-1));
    }

    Stencil times(double factor) {
        return times((i, j) -> factor);
    }

    Stencil times(Profile profile) {
        double[] factors = lattice.tabulate(profile);
        Map<Neighbour, double[]> scaled = new LinkedHashMap<>();
        weights.forEach((neighbour, values) -> scaled.put(neighbour, multiply(values, factors)));
        return new Stencil(lattice, scaled, multiply(constant, factors));
    }

    /** The value at site (i + di, j + dj), or zero beyond the lattice. */
    Stencil at(int di, int dj) {
        Map<Neighbour, double[]> moved = new LinkedHashMap<>();
        weights.forEach((neighbour, values) ->
                moved.put(new Neighbour(neighbour.array, neighbour.di + di, neighbour.dj + dj), move(values, di, dj)));
        return new Stencil(lattice, moved, move(constant, di, dj));
    }

    List<Neighbour> neighbours() {
        return new ArrayList<>(weights.keySet());
    }

    private double[] move(double[] values, int di, int dj) {
        return lattice.tabulate((i, j) -> lattice.contains(i + di, j + dj) ? values[lattice.site(i + di, j + dj)] : 0);
    }

    private double[] add(double[] a, double[] b) {
        double[] sum = lattice.newArray();
        for (int n = 0; n < sum.length; n++) {
            sum[n] = a[n] + b[n];
        }
        return sum;
    }

    private double[] multiply(double[] a, double[] b) {
        double[] product = lattice.newArray();
        for (int n = 0; n < product.length; n++) {
            // Adding zero turns -0 into 0, so that equal weights can share one array.
            product[n] = a[n] * b[n] + 0.0;
        }
        return product;
    }
}
