package io.infgmc.model.diffusion;

import io.infgmc.fem.Element;
import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Nodes;
import io.infgmc.fem.Ordering;
import io.infgmc.fem.Stencil;
import io.infgmc.linalg.Dense;
import io.infgmc.model.diffusion.Condition.Kind;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.List;

/**
 * The boundary conditions on the nodes. Heads are counted from their mean {@link #level}, so that a site at 2000 m is solved
 * to as many digits as one at the sea.
 */
final class Boundaries {
    final double level;

    /** The fixed heads, and 0 at the free nodes. */
    final double[] heads;

    /** The rivers' part of the matrix. */
    final LinkMatrix leakage;

    /** The inflow at each node from fluxes and rivers, where the head is at the level. */
    final double[] inflow;

    private final Nodes nodes;

    /** For each node, the measure of the facets with a fixed head that it is on. */
    private final double[] fixedMeasure;

    Boundaries(List<Condition> conditions, Ordering ordering) {
        nodes = ordering.nodes();
        level = conditions.stream()
                .filter(condition -> condition.kind() != Kind.FLUX)
                .flatMap(condition -> Arrays.stream(condition.values()))
                .mapToDouble(facet -> facet[0])
                .average()
                .orElse(0);
        heads = new double[nodes.count()];
        inflow = new double[nodes.count()];
        fixedMeasure = new double[nodes.count()];
        leakage = LinkMatrix.zero(ordering.links());
        for (Condition condition : conditions) {
            if (condition.kind() == Kind.HEAD) {
                Dense.addScaled(1, measures(condition), fixedMeasure);
            } else {
                Dense.addScaled(1, inflow(condition), inflow);
            }
            if (condition.kind() == Kind.RIVER) {
                addLeakage(condition, leakage);
            }
        }
        conditions.stream().filter(condition -> condition.kind() == Kind.HEAD).forEach(this::addHeads);
    }

    /** Which of the nodes have a fixed head. */
    static boolean[] fixed(List<Condition> conditions, Nodes nodes) {
        boolean[] fixed = new boolean[nodes.count()];
        for (Condition condition : conditions) {
            for (int facet = 0; condition.kind() == Kind.HEAD && facet < condition.facets(); facet++) {
                Arrays.stream(nodes.ofFacet(condition.group(), facet)).forEach(node -> fixed[node] = true);
            }
        }
        return fixed;
    }

    /** Where two boundaries with a head meet, their node has the mean, by the same shares that divide its flow. */
    private void addHeads(Condition condition) {
        for (int facet = 0; facet < condition.facets(); facet++) {
            int[] own = nodes.ofFacet(condition.group(), facet);
            for (int k = 0; k < own.length; k++) {
                heads[own[k]] += measure(condition, facet)
                        / fixedMeasure[own[k]]
                        * (condition.values()[facet][k] - level);
            }
        }
    }

    /** The share of each fixed node's flow that crosses this boundary with a head. */
    double[] shares(Condition condition) {
        double[] shares = measures(condition);
        Arrays.setAll(shares, node -> shares[node] == 0 ? 0 : shares[node] / fixedMeasure[node]);
        return shares;
    }

    private double[] measures(Condition condition) {
        double[] measures = new double[nodes.count()];
        for (int facet = 0; facet < condition.facets(); facet++) {
            for (int node : nodes.ofFacet(condition.group(), facet)) {
                measures[node] += measure(condition, facet);
            }
        }
        return measures;
    }

    /** The part of {@link #inflow} that is from one flux or river. */
    double[] inflow(Condition condition) {
        double[] load = new double[nodes.count()];
        double datum = condition.kind() == Kind.RIVER ? level : 0;
        for (int facet = 0; facet < condition.facets(); facet++) {
            int[] own = nodes.ofFacet(condition.group(), facet);
            double[][] mass = mass(condition, facet);
            for (int k = 0; k < own.length; k++) {
                double density = condition.values()[facet][k] - datum;
                new Stencil(own, mass[k]).addTo(measure(condition, facet) * density, load);
            }
        }
        return load;
    }

    /** What one river loses of its inflow for each unit of head at each node. */
    double[] leakage(Condition river) {
        LinkMatrix own = LinkMatrix.zero(leakage.links());
        addLeakage(river, own);
        double[] ones = new double[nodes.count()];
        Arrays.fill(ones, 1);
        return own.times(ones);
    }

    void addLeakage(Condition river, LinkMatrix matrix) {
        for (int facet = 0; facet < river.facets(); facet++) {
            matrix.add(measure(river, facet), nodes.ofFacet(river.group(), facet), mass(river, facet));
        }
    }

    /** A conductance is linear between vertices, which keeps it from going below zero. */
    private double[][] mass(Condition condition, int facet) {
        Element element = nodes.facetElement();
        return condition.kind() == Kind.RIVER ? element.mass(condition.conductances()[facet]) : element.mass();
    }

    private double measure(Condition condition, int facet) {
        return Simplex.ofFacet(nodes.mesh(), condition.group(), facet).measure();
    }
}
