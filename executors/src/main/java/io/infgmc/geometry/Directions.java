package io.infgmc.geometry;

import io.infgmc.problem.Problem;
import java.io.Serializable;

/**
 * Along what a model without an adjoint is differenced: each node, or a number of {@link FieldModes}.
 *
 * @param modes how many, the unknown numbers included; 0 for each node
 * @param waves whether they are {@link Cosines} over the nodes, and not the prior's leading modes
 */
public record Directions(int modes, boolean waves) implements Serializable {
    public static final Directions NODES = new Directions(0, false);

    /** Modes are held in memory, as this many numbers in all, unless that is room for too few. */
    private static final long MOST_NUMBERS = 1 << 26;

    private static final int ALWAYS_HELD = 128;

    /**
     * The most that one Hessian can take within so many solves: the nodes if it can, and otherwise modes, of which
     * there are never fewer than {@link #fewest}.
     */
    public static Directions within(Problem problem, long solves) {
        if (NODES.solves(problem) <= solves) {
            return NODES;
        }
        int modes = fewest(problem).modes;
        int held = Math.min(mostHeld(problem), problem.dimension() - 1);
        while (modes > 0 && modes < held && solves(problem, modes + 1) <= solves) {
            modes++;
        }
        return new Directions(modes, false);
    }

    /** The cheapest that are worth taking: the unknown numbers, and one block of modes. */
    public static Directions fewest(Problem problem) {
        int modes = problem.parameterization().unknowns().size() + FieldModes.BLOCK;
        return modes < problem.dimension() ? new Directions(modes, false) : NODES;
    }

    static int mostHeld(Problem problem) {
        return problem.parameterization().unknowns().size()
                + (int) Math.max(ALWAYS_HELD, MOST_NUMBERS / problem.dimension());
    }

    public boolean areNodes() {
        return modes == 0;
    }

    public int count(Problem problem) {
        return areNodes() ? problem.dimension() : modes;
    }

    /** The solves that one curvature takes: one for each direction, or for each pair with a log likelihood. */
    public long solves(Problem problem) {
        return solves(problem, count(problem));
    }

    private static long solves(Problem problem, long count) {
        return 1 + (problem.likelihood().fisherRoot().isPresent() ? count : count * (count + 3) / 2);
    }
}
