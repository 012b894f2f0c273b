package io.infgmc.model.membrane;

import static io.infgmc.model.membrane.MembraneModel.BLOCKS;
import static io.infgmc.model.membrane.MembraneModel.BLOCKS_PER_AXIS;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.sparse.SparseCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import java.util.Arrays;

/**
 * Solves K p = f with K = Σ θ_b K_b over the blocks. A square's matrix is θ / 6 times: 4 on the diagonal, -1 along an edge,
 * and -2 between opposite corners.
 */
final class MembraneSolver implements Solver {
    private static final double FORCE = 10;

    /** The lower triangle of a square's matrix, in sixths of θ. */
    private static final double[] SQUARE = {4, -1, 4, -1, -2, 4, -2, -1, -1, 4};

    private final MembraneMesh mesh;
    private final SparseCholesky cholesky;
    private final int side;
    private final double[] sixths = new double[BLOCKS];
    private final double[] deflection;
    private final double[][] work;

    MembraneSolver(MembraneMesh mesh) {
        this.mesh = mesh;
        cholesky = new SparseCholesky(mesh.plan);
        side = mesh.cells / BLOCKS_PER_AXIS;
        deflection = new double[mesh.width * mesh.width];
        work = new double[SparseCholesky.BLOCK][deflection.length];
    }

    @Override
    public Evaluation evaluate(double[] field) {
        if (field.length != BLOCKS) {
            throw new IllegalArgumentException("The field has " + field.length + " values, not " + BLOCKS + ".");
        }
        for (int block = 0; block < BLOCKS; block++) {
            sixths[block] = StrictMath.exp(field[block]) / 6;
            if (!(sixths[block] >= Double.MIN_NORMAL && sixths[block] <= Double.MAX_VALUE)) {
                throw new NumericalFailure(
                        "The field reaches " + field[block] + ", where its exponential is out of range.");
            }
        }
        cholesky.factorize(this::fill);
        Arrays.fill(deflection, FORCE / mesh.cells / mesh.cells);
        cholesky.solve(deflection);
        double[] predicted = new double[mesh.sensorCount()];
        mesh.observe(deflection, predicted);
        for (double value : predicted) {
            if (!Double.isFinite(value)) {
                throw new NumericalFailure("A predicted deflection is " + value + ".");
            }
        }
        return new Linearization(predicted);
    }

    private void fill(int group, double[] entries) {
        int lanes = mesh.plan.lanes();
        for (int lane = 0; lane < lanes; lane++) {
            double sixth = sixths[mesh.slotBlocks[group * lanes + lane]];
            for (int k = 0; k < 10; k++) {
                entries[k * lanes + lane] = sixth * SQUARE[k];
            }
        }
    }

    private int firstNode(int block) {
        return side * (block / BLOCKS_PER_AXIS * mesh.width + block % BLOCKS_PER_AXIS);
    }

    /** {@code adjoint · θ_b K_b p}, by the eigenvectors of a square's matrix: two diagonals and a twist. */
    private double energy(int block, double[] adjoint) {
        double[] p = deflection;
        int width = mesh.width;
        double sum = 0;
        for (int row = 0, start = firstNode(block); row < side; row++, start += width) {
            for (int a = start, b = start + width; a < start + side; a++, b++) {
                sum += 3
                                * ((p[a] - p[b + 1]) * (adjoint[a] - adjoint[b + 1])
                                        + (p[a + 1] - p[b]) * (adjoint[a + 1] - adjoint[b]))
                        + (p[a] + p[b + 1] - p[a + 1] - p[b])
                                * (adjoint[a] + adjoint[b + 1] - adjoint[a + 1] - adjoint[b]);
            }
        }
        return sixths[block] * sum;
    }

    /** {@code result -= factor θ_b K_b p}. */
    private void subtractForces(int block, double factor, double[] result) {
        double[] p = deflection;
        int width = mesh.width;
        double scale = factor * sixths[block];
        for (int row = 0, start = firstNode(block); row < side; row++, start += width) {
            for (int a = start, b = start + width; a < start + side; a++, b++) {
                double rising = 3 * scale * (p[a] - p[b + 1]);
                double falling = 3 * scale * (p[a + 1] - p[b]);
                double twist = scale * (p[a] + p[b + 1] - p[a + 1] - p[b]);
                result[a] -= twist + rising;
                result[b + 1] -= twist - rising;
                result[a + 1] += twist - falling;
                result[b] += twist + falling;
            }
        }
    }

    private final class Linearization implements Evaluation {
        private final double[] predicted;

        Linearization(double[] predicted) {
            this.predicted = predicted;
        }

        @Override
        public double[] predicted() {
            return predicted;
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            for (int first = 0; first < weights.length; first += work.length) {
                double[][] adjoints = Arrays.copyOf(work, Math.min(work.length, weights.length - first));
                for (int k = 0; k < adjoints.length; k++) {
                    mesh.spread(weights[first + k], adjoints[k]);
                }
                cholesky.solve(adjoints);
                for (int k = 0; k < adjoints.length; k++) {
                    for (int block = 0; block < BLOCKS; block++) {
                        results[first + k][block] = -energy(block, adjoints[k]);
                    }
                }
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            for (int first = 0; first < directions.length; first += work.length) {
                double[][] changes = Arrays.copyOf(work, Math.min(work.length, directions.length - first));
                for (int k = 0; k < changes.length; k++) {
                    Arrays.fill(changes[k], 0);
                    for (int block = 0; block < BLOCKS; block++) {
                        subtractForces(block, directions[first + k][block], changes[k]);
                    }
                }
                cholesky.solve(changes);
                for (int k = 0; k < changes.length; k++) {
                    mesh.observe(changes[k], results[first + k]);
                }
            }
        }
    }
}
