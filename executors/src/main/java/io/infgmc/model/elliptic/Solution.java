package io.infgmc.model.elliptic;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The heads, drawdowns and flows at one input, all from one factorisation. One thread uses it at a time. */
final class Solution {
    private final Mesh mesh;
    private final Discretization problem;
    private final EllipticSolver solver;

    /** The load that takes the wells away again. */
    private final double[] withoutWells;

    /** For each node, the sum of its weights in the integrals along the sides with a fixed head. */
    private final double[] fixedWeights;

    Solution(Mesh mesh, Discretization problem, List<Source> wells) {
        this.mesh = mesh;
        this.problem = problem;
        solver = new EllipticSolver(problem);
        withoutWells = new double[mesh.nodeCount()];
        wells.forEach(well -> well.addTo(withoutWells, mesh));
        problem.gauge.addTo(-Arrays.stream(withoutWells).sum(), withoutWells);
        Arrays.setAll(withoutWells, node -> -withoutWells[node]);
        fixedWeights = new double[mesh.nodeCount()];
        problem.conditions.stream()
                .filter(Condition::fixesHead)
                .forEach(condition -> mesh.along(condition.side()).addTo(1, fixedWeights));
    }

    void solve(double[] input) {
        solver.solve(input);
    }

    double[] heads() {
        return levelled(solver.headsAboveDatum(), problem.datum);
    }

    double[] drawdowns() {
        return levelled(solver.responseTo(withoutWells), 0);
    }

    private double[] levelled(double[] heads, double datum) {
        double level = datum - problem.gauge.dot(heads);
        for (int node = 0; node < heads.length; node++) {
            heads[node] += level;
        }
        return heads;
    }

    /** The inflow through each side. At a fixed head it is what the nodes' equations lack, so it balances the sources. */
    Map<Side, Double> flows(double[] input) {
        Map<Side, Double> flows = new EnumMap<>(Side.class);
        double[] surplus = solver.surplus(input);
        for (Condition condition : problem.conditions) {
            Side side = condition.side();
            flows.put(side, condition.fixesHead() ? -share(side, surplus) : condition.value() * mesh.length(side));
        }
        double net = problem.netInflow;
        for (int k = 0; k < problem.numbers.size(); k++) {
            Condition condition = problem.numbers.get(k).condition();
            double value = input[mesh.nodeCount() + k];
            if (condition == null) {
                net += value * mesh.length(Side.WEST) * mesh.length(Side.SOUTH);
            } else if (!condition.fixesHead()) {
                flows.put(condition.side(), value * mesh.length(condition.side()));
                net += value * mesh.length(condition.side());
            }
        }
        if (problem.conditions.stream().noneMatch(Condition::fixesHead)) {
            double leaving = net / (2 * (mesh.length(Side.WEST) + mesh.length(Side.SOUTH)));
            flows.replaceAll((side, flow) -> flow - leaving * mesh.length(side));
        }
        return flows;
    }

    /** Two sides with a head divide their corner's by the lengths of their edges there. */
    private double share(Side side, double[] surplus) {
        Stencil along = mesh.along(side);
        double sum = 0;
        for (int k = 0; k < along.nodes().length; k++) {
            int node = along.nodes()[k];
            sum += along.weights()[k] / fixedWeights[node] * surplus[node];
        }
        return sum;
    }
}
