package io.infgmc.model.diffusion;

import io.infgmc.fem.Links;
import io.infgmc.fem.Stencil;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vector a + K w, for fixed a and w and the field's stiffness matrix K. It serves as a load, where w carries the fixed
 * heads, and as a reading of the head, where w picks the boundary that a flow crosses. Blocks are as in {@link Stencil}.
 * With unknown numbers it has further terms, each a fixed vector times one of the {@link Coefficients}.
 */
final class Functional {
    private final Stencil fixed;
    private final Links links;

    /** The links along which w changes, and by how much. */
    private final int[] crossing;

    private final double[] jumps;

    private record Term(int coefficient, Stencil vector) {}

    private final Term[] terms;

    private Functional(Stencil fixed, Links links, int[] crossing, double[] jumps, Term... terms) {
        this.terms = terms;
        this.fixed = fixed;
        this.links = links;
        this.crossing = crossing;
        this.jumps = jumps;
    }

    static Functional of(Stencil a, Links links) {
        return new Functional(a, links, new int[0], new double[0]);
    }

    static Functional of(Stencil a, Links links, double[] w) {
        int[] crossing = IntStream.range(0, links.count())
                .filter(link -> w[links.from()[link]] != w[links.to()[link]])
                .toArray();
        double[] jumps = Arrays.stream(crossing)
                .mapToDouble(link -> w[links.from()[link]] - w[links.to()[link]])
                .toArray();
        return new Functional(a, links, crossing, jumps);
    }

    Functional plus(int coefficient, Stencil vector) {
        Term[] more = Arrays.copyOf(terms, terms.length + 1);
        more[terms.length] = new Term(coefficient, vector);
        return new Functional(fixed, links, crossing, jumps, more);
    }

    /** The same with a multiplied by a coefficient. */
    Functional withFixedTimes(int coefficient) {
        return new Functional(Stencil.NONE, links, crossing, jumps, terms).plus(coefficient, fixed);
    }

    double dot(double[] conductances, double[] block, int width, int lane) {
        return fixed.dot(block, width, lane) + dotOfNetwork(conductances, block, width, lane);
    }

    /** All but the part aᵀy, which with changes of the conductances is the change of {@link #dot}. */
    double dotOfNetwork(double[] conductances, double[] block, int width, int lane) {
        double sum = 0;
        for (int k = 0; k < crossing.length; k++) {
            sum += conductances[crossing[k]] * jumps[k] * drop(crossing[k], block, width, lane);
        }
        for (Term term : terms) {
            sum += conductances[term.coefficient()] * term.vector().dot(block, width, lane);
        }
        return sum;
    }

    void addTo(double scale, double[] conductances, double[] block, int width, int lane) {
        fixed.addTo(scale, block, width, lane);
        addNetworkTo(scale, conductances, block, width, lane);
    }

    /** All but a, which with changes of the conductances is the change of {@link #addTo}. */
    void addNetworkTo(double scale, double[] conductances, double[] block, int width, int lane) {
        for (int k = 0; k < crossing.length; k++) {
            double flow = scale * conductances[crossing[k]] * jumps[k];
            block[links.from()[crossing[k]] * width + lane] += flow;
            block[links.to()[crossing[k]] * width + lane] -= flow;
        }
        for (Term term : terms) {
            term.vector().addTo(scale * conductances[term.coefficient()], block, width, lane);
        }
    }

    /** Adds a multiple of the derivative of {@link #dot} by each conductance. */
    void addSlopes(double scale, double[] block, int width, int lane, double[] slopes) {
        for (int k = 0; k < crossing.length; k++) {
            slopes[crossing[k]] += scale * jumps[k] * drop(crossing[k], block, width, lane);
        }
        for (Term term : terms) {
            slopes[term.coefficient()] += scale * term.vector().dot(block, width, lane);
        }
    }

    private double drop(int link, double[] block, int width, int lane) {
        return block[links.from()[link] * width + lane] - block[links.to()[link] * width + lane];
    }
}
