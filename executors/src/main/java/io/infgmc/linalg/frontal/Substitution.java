package io.infgmc.linalg.frontal;

import java.util.Arrays;

/** Forward and backward substitution. It works on a copy, which has room for the rows that pad the last block. */
final class Substitution {
    static final int WIDEST = 8;

    private final Blocks blocks;
    private final double[] factor;
    private final SolveLoops loops;
    private final double[] work;

    Substitution(Blocks blocks, double[] factor, SolveLoops loops) {
        this.blocks = blocks;
        this.factor = factor;
        this.loops = loops;
        work = new double[workLength(blocks.owners.length)];
    }

    static int workLength(int unknowns) {
        return Blocks.requireArray((long) WIDEST * (unknowns + Blocks.PANEL));
    }

    void solve(double[] sides, int width) {
        int length = blocks.owners.length * width;
        System.arraycopy(sides, 0, work, 0, length);
        Arrays.fill(work, length, length + Blocks.PANEL * width, 0);
        loops.solve(blocks, factor, work, width);
        System.arraycopy(work, 0, sides, 0, length);
    }
}
