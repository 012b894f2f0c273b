package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Problem;
import java.util.Arrays;

/** The exact Gauss-Newton Hessian, from one adjoint solve for each observation. */
record DataSpaceSource(Truncation truncation) implements AdjointSource {
    /** Adjoint solves in one call. Each needs a weight for every observation, so all at once would take their square. */
    private static final int BATCH = 512;

    /** The most weights in one call, for problems with very many observations. */
    private static final int MOST_WEIGHTS = 1 << 20;

    @Override
    public Geometry geometry(Target target, Solution solution, State state) {
        return Geometry.ofRoot(target, root(target.problem(), solution), truncation);
    }

    @Override
    public double[][] projected(double[][] basis, Target target, Solution solution, State state) {
        Problem problem = target.problem();
        if (problem.model().hasTangent()) {
            return GaussNewtonHessian.at(target, solution).projected(basis);
        }
        double[][] responses = Dense.innerProducts(root(problem, solution), basis);
        return Dense.innerProducts(responses, responses);
    }

    /** The columns of a B with H = B Bᵀ: those of (RJ)ᵀ, or fewer that have the same product. */
    private static double[][] root(Problem problem, Solution solution) {
        FisherRoot fisher =
                problem.likelihood().fisherRootAt(solution.state().predicted()).orElseThrow();
        int outputs = problem.model().outputs();
        CompactRoot root = new CompactRoot(problem.dimension(), outputs);
        for (int first = 0; first < outputs; first += batch(outputs)) {
            double[][] weights = new double[Math.min(batch(outputs), outputs - first)][];
            for (int k = 0; k < weights.length; k++) {
                double[] unit = new double[outputs];
                unit[first + k] = 1;
                weights[k] = fisher.transposeTimes(unit);
            }
            Arrays.stream(solution.adjoint(weights)).forEach(root::add);
        }
        return root.columns();
    }

    private static int batch(int outputs) {
        return Math.max(1, Math.min(Math.min(BATCH, outputs), MOST_WEIGHTS / outputs));
    }

    @Override
    public long solves(Problem problem) {
        return 2L + problem.model().outputs();
    }

    @Override
    public double bytes(Problem problem) {
        double nodes = problem.dimension();
        int outputs = problem.model().outputs();
        return Double.BYTES * batch(outputs) * (nodes + outputs)
                + Geometry.bytesOfRoot(nodes, CompactRoot.kept(problem.dimension(), outputs), truncation);
    }
}
