package io.infgmc.model.diffusion;

import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.model.diffusion.Pass.Batch;
import io.infgmc.model.diffusion.Pass.Load;
import io.infgmc.model.diffusion.Pass.Part;
import io.infgmc.model.diffusion.Pass.Reading;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves for one batch of loads b, with both derivatives. With A = K + leakage + pM, the Chebyshev terms x of a
 * {@link TimeWindow} follow from the solutions y, which are kept:
 *
 * <pre>
 * y₀ = A⁻¹ b            x₀ = y₀
 * yₖ₊₁ = A⁻¹ pM xₖ      xₖ₊₁ = cₖ (2 yₖ₊₁ - xₖ) - xₖ₋₁
 * </pre>
 *
 * The steady state is the first line alone. "Conductances" here are all of the {@link Coefficients}.
 */
final class Recurrence {
    /** Blocks that all of a solver's batches share, each as long as the widest needs. */
    static final class Workspace {
        static final int BLOCKS = 4;

        private final double[] solution;
        private final double[] stored;
        private double[] latest;
        private double[] earlier;
        private @Nullable Workspace twin;

        Workspace(int length) {
            solution = new double[length];
            stored = new double[length];
            latest = new double[length];
            earlier = new double[length];
        }

        /** As many again, which only second derivatives need. */
        private Workspace twin() {
            if (twin == null) {
                twin = new Workspace(solution.length);
            }
            return twin;
        }

        private void swap() {
            double[] former = latest;
            latest = earlier;
            earlier = former;
        }
    }

    private record LanePart(int lane, Part part) {}

    private final Equations equations;
    private final Pass pass;
    private final Batch batch;
    private final FrontalCholesky cholesky;
    private final Workspace work;
    private final LanePart[] parts;
    private final int width;

    /** The lengths of a block's free part, and of all of it. */
    private final int free;

    private final int all;
    private final double[][] solutions;

    Recurrence(Equations equations, Pass pass, Batch batch, FrontalCholesky cholesky, Workspace work) {
        this.equations = equations;
        this.pass = pass;
        this.batch = batch;
        this.cholesky = cholesky;
        this.work = work;
        parts = IntStream.range(0, batch.loads().size())
                .boxed()
                .flatMap(lane -> batch.loads().get(lane).parts().stream().map(part -> new LanePart(lane, part)))
                .toArray(LanePart[]::new);
        width = batch.width();
        free = equations.ordering.free() * width;
        all = equations.nodes.count() * width;
        solutions = new double[pass.steps() + 1][all];
    }

    Pass pass() {
        return pass;
    }

    /** cₖ. */
    static double factor(int step) {
        return step == 0 ? 1 : 2;
    }

    /** Adds this batch's part to the outputs. */
    void solve(double[] conductances, double[] outputs) {
        for (int step = 0; step < solutions.length; step++) {
            double[] solution = solutions[step];
            store(step > 0, work.latest, solution);
            for (int lane = 0; step == 0 && lane < batch.loads().size(); lane++) {
                batch.loads().get(lane).inflow().addTo(1, conductances, solution, width, lane);
            }
            solveWithParts(conductances, conductances, solution);
            for (int lane = 0; step == 0 && lane < batch.loads().size(); lane++) {
                Load load = batch.loads().get(lane);
                load.heads().addTo(1, solution, width, lane);
            }
            for (Reading reading : batch.readings()) {
                reading.addTo(reading.functional().dot(conductances, solution, width, reading.lane()), step, outputs);
            }
            advance(step, solution);
        }
    }

    /** Adds to each vertex's value a multiple of what the only output would gain there, from the last solve. */
    void addAtVertices(double scale, double[] map) {
        for (Reading reading : batch.readings()) {
            for (int step = 0; step < solutions.length; step++) {
                double weight = scale * reading.weights()[step][0];
                for (int vertex = 0; vertex < map.length; vertex++) {
                    map[vertex] += weight * solutions[step][equations.nodes.ofVertex(vertex) * width + reading.lane()];
                }
            }
        }
    }

    /** Adds the change of this batch's part of the outputs, for a change of the conductances. */
    void tangent(double[] conductances, double[] changes, double[] outputs) {
        double[] change = work.solution;
        for (int step = 0; step < solutions.length; step++) {
            solveChange(step, conductances, changes, change);
            for (Reading reading : batch.readings()) {
                double value = reading.functional().dot(conductances, change, width, reading.lane())
                        + reading.functional().dotOfNetwork(changes, solutions[step], width, reading.lane());
                reading.addTo(value, step, outputs);
            }
        }
    }

    private void solveChange(int step, double[] conductances, double[] changes, double[] change) {
        store(step > 0, work.latest, change);
        subtractChangedMatrix(changes, solutions[step], change);
        solveWithParts(changes, conductances, change);
        advance(step, change);
    }

    private void subtractChangedMatrix(double[] changes, double[] block, double[] result) {
        equations.links.addOutflows(-1, changes, block, width, result);
        for (Leak leak : pass.leaks()) {
            leak.addProduct(-changes[leak.coefficient()], block, width, result);
        }
    }

    /** Adds the derivatives, by the conductances, of a weighted sum of the outputs. */
    void adjoint(double[] conductances, double[] weights, double[] slopes) {
        for (int step = pass.steps(); step >= 0; step--) {
            solveAdjoint(step, conductances, weights, slopes);
        }
    }

    /** Leaves the step's adjoint solution in the workspace. */
    private void solveAdjoint(int step, double[] conductances, double[] weights, double[] slopes) {
        double[] adjoint = work.solution;
        retreat(step, work);
        for (Reading reading : batch.readings()) {
            double weight = reading.weightIn(weights, step);
            reading.functional().addTo(weight, conductances, adjoint, width, reading.lane());
            reading.functional().addSlopes(weight, solutions[step], width, reading.lane(), slopes);
        }
        solveForSlopesOfParts(conductances, adjoint, slopes);
        subtractProducts(adjoint, solutions[step], slopes);
    }

    /** Does what {@link #adjoint} does, and adds the change of its slopes for a change of the conductances. */
    void adjointAndChange(
            double[] conductances, double[] changes, double[] weights, double[] slopes, double[] slopeChanges) {
        double[][] solutionChanges = new double[solutions.length][all];
        for (int step = 0; step < solutions.length; step++) {
            solveChange(step, conductances, changes, solutionChanges[step]);
        }
        Workspace other = work.twin();
        double[] adjoint = work.solution;
        double[] adjointChange = other.solution;
        for (int step = pass.steps(); step >= 0; step--) {
            solveAdjoint(step, conductances, weights, slopes);
            retreat(step, other);
            for (Reading reading : batch.readings()) {
                double weight = reading.weightIn(weights, step);
                reading.functional().addNetworkTo(weight, changes, adjointChange, width, reading.lane());
                reading.functional().addSlopes(weight, solutionChanges[step], width, reading.lane(), slopeChanges);
            }
            subtractChangedMatrix(changes, adjoint, adjointChange);
            solveForSlopesOfParts(conductances, adjointChange, slopeChanges);
            subtractProducts(adjointChange, solutions[step], slopeChanges);
            subtractProducts(adjoint, solutionChanges[step], slopeChanges);
        }
    }

    /** Subtracts the derivatives of oneᵀ A other. */
    private void subtractProducts(double[] one, double[] other, double[] slopes) {
        equations.links.subtractProducts(one, other, width, slopes);
        for (Leak leak : pass.leaks()) {
            slopes[leak.coefficient()] -= leak.between(one, other, width);
        }
    }

    /** Solves for the block and these amounts of the loads' parts. */
    private void solveWithParts(double[] amounts, double[] conductances, double[] block) {
        for (LanePart each : parts) {
            each.part().inflow().addTo(amounts[each.part().coefficient()], conductances, block, width, each.lane());
        }
        solveFree(block);
        for (LanePart each : parts) {
            each.part().heads().addTo(amounts[each.part().coefficient()], block, width, each.lane());
        }
    }

    /** The transpose of {@link #solveWithParts}. */
    private void solveForSlopesOfParts(double[] conductances, double[] block, double[] slopes) {
        for (LanePart each : parts) {
            slopes[each.part().coefficient()] += each.part().heads().dot(block, width, each.lane());
        }
        solveFree(block);
        for (LanePart each : parts) {
            slopes[each.part().coefficient()] += each.part().inflow().dot(conductances, block, width, each.lane());
        }
    }

    /** Overwrites the block with pM times the term, or with zeros. */
    private void store(boolean hasTerm, double[] term, double[] block) {
        if (hasTerm) {
            equations.freeStorage.multiply(pass.shift(), term, width, block);
        }
        Arrays.fill(block, hasTerm ? free : 0, all, 0);
    }

    private void solveFree(double[] block) {
        cholesky.solve(block, width);
        Arrays.fill(block, free, all, 0);
    }

    /** Makes the term x of this step the latest, if a later step needs it. */
    private void advance(int step, double[] solution) {
        if (step == pass.steps()) {
            return;
        }
        double[] latest = work.latest;
        double[] earlier = work.earlier;
        if (step == 0) {
            System.arraycopy(solution, 0, latest, 0, free);
            Arrays.fill(earlier, 0, free, 0);
            return;
        }
        double factor = factor(step - 1);
        for (int k = 0; k < free; k++) {
            earlier[k] = factor * (2 * solution[k] - latest[k]) - earlier[k];
        }
        work.swap();
    }

    /** The transpose of {@link #advance}: from the next step's adjoint solution, this step's load but for its readings. */
    private void retreat(int step, Workspace blocks) {
        double[] adjoint = blocks.solution;
        double[] latest = blocks.latest;
        double[] earlier = blocks.earlier;
        if (step == pass.steps()) {
            Arrays.fill(adjoint, 0, all, 0);
            Arrays.fill(latest, 0, step == 0 ? 0 : free, 0);
            Arrays.fill(earlier, 0, step == 0 ? 0 : free, 0);
            return;
        }
        double[] stored = blocks.stored;
        equations.freeStorage.multiply(pass.shift(), adjoint, width, stored);
        double factor = factor(step);
        double scale = step == 0 ? 1 : 2 * factor(step - 1);
        for (int k = 0; k < free; k++) {
            double term = stored[k] - factor * latest[k] - earlier[k];
            earlier[k] = term;
            adjoint[k] = scale * term;
        }
        blocks.swap();
    }
}
