package io.infgmc.linalg.frontal;

import static io.infgmc.linalg.frontal.Blocks.PAIR;
import static io.infgmc.linalg.frontal.Blocks.PANEL;

import java.util.Arrays;

/** Forward and backward substitution. It works on a copy, which has whole vectors, and rows for the last block's padding. */
final class Substitution {
    static final int WIDEST = 8;

    private static final SolveLoops PLAIN = new PlainSolveLoops();

    private final Blocks blocks;
    private final double[] factor;
    private final SolveLoops vectors;
    private final double[] work;

    Substitution(Blocks blocks, double[] factor, SolveLoops loops) {
        this.blocks = blocks;
        this.factor = factor;
        vectors = loops.lanes() <= WIDEST ? loops : PLAIN;
        work = new double[workLength(blocks.owners.length)];
    }

    static int workLength(int unknowns) {
        return Blocks.requireArray((long) WIDEST * (unknowns + PANEL));
    }

    /** Stores a finished block one pair of panels after another, so that a solve reads the factor as a stream. */
    void arrange(int block, double[] scratch) {
        int start = blocks.starts[block], stride = blocks.stride(block), height = blocks.height(block);
        if (stride > PAIR) {
            int length = 0;
            for (int j = 0; j < stride; j += PAIR) {
                int columns = Math.min(PAIR, stride - j);
                vectors.copyRows(factor, start + j * stride + j, stride, scratch, length, columns, height - j);
                length += columns * (height - j);
            }
            System.arraycopy(scratch, 0, factor, start, length);
        }
    }

    /** Where column j, the first of a pair, starts in an arranged block. Rows above each pair's square are left out. */
    private static int corner(int j, int height) {
        return j * (height + PANEL - j / 2);
    }

    void solve(double[] sides, int width) {
        SolveLoops loops = width == 1 ? PLAIN : vectors;
        int unknowns = blocks.owners.length, wide = Math.max(width, loops.lanes());
        // Spare lanes get the next rows' values, which do no harm. The last rows have no next, and are copied exactly.
        int loose = wide == width ? 0 : Math.max(0, unknowns - WIDEST);
        Arrays.fill(work, (wide == width ? unknowns : loose) * wide, (unknowns + PANEL) * wide, 0);
        copy(sides, width, work, wide, loose);
        for (int block = 0; block < blocks.count; block++) {
            forward(loops, block, wide);
        }
        for (int block = blocks.count - 1; block >= 0; block--) {
            backward(loops, block, wide);
        }
        copy(work, wide, sides, width, loose);
    }

    private void copy(double[] source, int sourceWidth, double[] target, int targetWidth, int loose) {
        int unknowns = blocks.owners.length;
        if (sourceWidth == targetWidth) {
            System.arraycopy(source, 0, target, 0, unknowns * targetWidth);
        } else {
            vectors.copyRows(source, 0, sourceWidth, target, 0, targetWidth, loose);
            PLAIN.copyRows(
                    source,
                    loose * sourceWidth,
                    sourceWidth,
                    target,
                    loose * targetWidth,
                    targetWidth,
                    unknowns - loose);
        }
    }

    /** Each pair of panels serves every vector of right-hand sides in turn, while it is in the cache. */
    private void forward(SolveLoops loops, int block, int width) {
        int stride = blocks.stride(block), first = blocks.rowStarts[block], to = blocks.rowStarts[block + 1];
        int[] rows = blocks.rows;
        int j = 0, side = 0;
        while (j < stride) {
            int corner = blocks.starts[block] + corner(j, to - first), from = first + j;
            if (j + PANEL == stride) {
                loops.forward(factor, corner, PANEL, rows, from, to, work, width, side);
            } else {
                loops.forward(factor, corner, PAIR, rows, from, from + PAIR, work, width, side);
                loops.forward(
                        factor,
                        corner + PANEL * PAIR + PANEL,
                        PAIR,
                        rows,
                        from + PANEL,
                        from + PAIR,
                        work,
                        width,
                        side);
                loops.forwardBelow(factor, corner, rows, from, to, work, width, side);
            }
            side = (side + loops.lanes()) & (width - 1);
            j += side == 0 ? PAIR : 0;
        }
    }

    private void backward(SolveLoops loops, int block, int width) {
        int stride = blocks.stride(block), first = blocks.rowStarts[block], to = blocks.rowStarts[block + 1];
        int[] rows = blocks.rows;
        int j = (stride - 1) & -PAIR, side = 0;
        while (j >= 0) {
            int corner = blocks.starts[block] + corner(j, to - first), from = first + j;
            if (j + PANEL == stride) {
                loops.backward(factor, corner, PANEL, rows, from, to, work, width, side);
            } else {
                loops.backwardBelow(factor, corner, rows, from, to, work, width, side);
                loops.backward(
                        factor,
                        corner + PANEL * PAIR + PANEL,
                        PAIR,
                        rows,
                        from + PANEL,
                        from + PAIR,
                        work,
                        width,
                        side);
                loops.backward(factor, corner, PAIR, rows, from, from + PAIR, work, width, side);
            }
            side = (side + loops.lanes()) & (width - 1);
            j -= side == 0 ? PAIR : 0;
        }
    }
}
