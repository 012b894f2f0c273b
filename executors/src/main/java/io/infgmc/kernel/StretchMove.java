package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Stretch;
import io.infgmc.geometry.Truncation;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.linalg.DenseLu;
import io.infgmc.posterior.Target;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes another sd and length for the prior, and holds the part of the field that the data inform. In the sampled
 * vector that is a move along a curved ridge, which trajectories follow only slowly.
 *
 * <p>In the terms of {@link Stretch}, the informed directions take back their share of a rise Δ by the implicit midpoint
 * rule:
 *
 * <pre>
 * M = A U,   δ = -(I + Δ M / 2)⁻¹ Δ A ξ,   ξ → ξ + U δ
 * </pre>
 *
 * -Δ undoes this exactly, and its Jacobian is det(I - Δ M / 2) / det(I + Δ M / 2). A few such steps are judged by the prior
 * alone, in the subspace, so the proposal is reversible under the prior and only the misfit is left to decide.
 */
final class StretchMove {
    /** The steps cost the cube of the rank. Past this they would outweigh most solves. */
    private static final Truncation INFORMED = new Truncation(0.05, 256);

    private static final int MOST_STEPS = 6;

    /** The best step of a random walk on a Gaussian, times the root of its dimension. */
    private static final double WALK_SCALE = 2.38;

    /** The share of moves that are up to a hundred times shorter, for data so precise that the rule's own error tells. */
    private static final double SHORT_SHARE = 0.15;

    private final double[] mean;
    private final Geometry informed;
    private final List<Stretch> stretches;

    /** M for each number, by columns. */
    private final double[][][] inSubspace;

    /** The factor of the precision that the numbers' normals have along the ridge. */
    private final DenseCholesky precision;

    StretchMove(Target target, Tuning tuning) {
        mean = target.problem().prior().mean();
        informed = Stretch.ofLatent(target, tuning.geometry(), INFORMED);
        stretches = Stretch.all(target, tuning.anchor(), informed);
        inSubspace = stretches.stream()
                .map(stretch -> Dense.innerProducts(stretch.rows(), informed.basis()))
                .toArray(double[][][]::new);
        precision = precision(target, tuning.anchor());
    }

    /** Its mean under the prior: the mean square of δ and the bend of the ridge, beside the normals' own 1. */
    private DenseCholesky precision(Target target, double[] near) {
        double[][] matrix = new double[stretches.size()][stretches.size()];
        for (int i = 0; i < matrix.length; i++) {
            Stretch one = stretches.get(i);
            double[][] smoothed =
                    Stream.of(one.rows()).map(target::covarianceTimes).toArray(double[][]::new);
            for (int j = 0; j <= i; j++) {
                Stretch other = stretches.get(j);
                double sum = 0;
                for (int k = 0; k < informed.rank(); k++) {
                    sum += Dense.dot(smoothed[k], other.rows()[k]);
                    for (int l = 0; l < informed.rank(); l++) {
                        sum += inSubspace[i][k][l] * inSubspace[j][l][k];
                    }
                }
                matrix[i][j] = (i == j ? 1 : 0) + one.logSlope(near[one.place()]) * other.logSlope(near[other.place()]) * sum;
            }
        }
        return DenseCholesky.of(matrix);
    }

    /** A new vector; or the very same, if no step was taken. */
    double[] propose(double[] sampled, RandomGenerator random) {
        double size = WALK_SCALE / Math.sqrt(stretches.size());
        size *= random.nextDouble() < SHORT_SHARE ? Math.pow(0.01, random.nextDouble()) : 1;
        Walk walk = new Walk(sampled);
        boolean moved = false;
        for (int steps = 1 + random.nextInt(MOST_STEPS); steps > 0; steps--) {
            moved |= walk.step(size, random);
        }
        if (!moved) {
            return sampled;
        }
        Dense.addCombination(informed.basis(), walk.shift, walk.proposal);
        return walk.proposal;
    }

    /** The steps of one proposal, which touch only the numbers and the subspace's coordinates. */
    private final class Walk {
        private final double[] proposal;
        private final double[] coordinates;

        /** A ξ, for each number. */
        private final double[][] drifts;

        /** The sum of δ. */
        private final double[] shift = new double[informed.rank()];

        Walk(double[] sampled) {
            proposal = sampled.clone();
            double[] deviation = sampled.clone();
            Dense.addScaled(-1, mean, deviation);
            coordinates = informed.coordinates(deviation);
            drifts = stretches.stream()
                    .map(stretch -> Dense.project(stretch.rows(), deviation))
                    .toArray(double[][]::new);
        }

        boolean step(double size, RandomGenerator random) {
            double[] normals = precision.solveUpper(stretches.stream()
                    .mapToDouble(stretch -> size * random.nextGaussian())
                    .toArray());
            double[] rises = new double[normals.length];
            double energy = 0;
            for (int j = 0; j < normals.length; j++) {
                Stretch stretch = stretches.get(j);
                double before = proposal[stretch.place()];
                normals[j] += before;
                rises[j] = stretch.logValue(normals[j]) - stretch.logValue(before);
                energy += 0.5 * (normals[j] * normals[j] - before * before);
            }
            DenseLu implicit = identityPlus(0.5, rises);
            double[] load = new double[shift.length];
            IntStream.range(0, rises.length).forEach(j -> Dense.addScaled(-rises[j], drifts[j], load));
            double[] change = implicit.solve(load);
            energy += Dense.dot(coordinates, change) + 0.5 * Dense.dot(change, change);
            energy += implicit.logDeterminant() - identityPlus(-0.5, rises).logDeterminant();
            if (!Double.isFinite(energy) || random.nextDouble() >= Math.exp(-energy)) {
                return false;
            }
            Dense.addScaled(1, change, coordinates);
            Dense.addScaled(1, change, shift);
            for (int j = 0; j < normals.length; j++) {
                proposal[stretches.get(j).place()] = normals[j];
                Dense.addCombination(inSubspace[j], change, drifts[j]);
            }
            return true;
        }

        private DenseLu identityPlus(double factor, double[] rises) {
            double[][] matrix = new double[shift.length][shift.length];
            for (int row = 0; row < matrix.length; row++) {
                matrix[row][row] = 1;
                for (int j = 0; j < rises.length; j++) {
                    double[][] columns = inSubspace[j];
                    for (int column = 0; column < matrix.length; column++) {
                        matrix[row][column] += factor * rises[j] * columns[column][row];
                    }
                }
            }
            return new DenseLu(matrix);
        }
    }
}
