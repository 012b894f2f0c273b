package io.infgmc.linalg.frontal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The Cholesky factor of one matrix at a time, with the pattern of a {@link FrontalPlan}. It is for one thread. */
public final class FrontalCholesky {
    private static final double[] ZEROS = new double[1024];

    private final FrontalPlan plan;
    private final Blocks blocks;
    private final Updates updates;
    private final UpdateLoops loops;
    private final Substitution substitution;
    private final double[] factor;
    private final double[] packed;
    /** 0, 1, 2 and so on: the target rows of a block that updates itself. */
    private final int[] ownRows;

    private boolean factorized;

    public FrontalCholesky(FrontalPlan plan) {
        this(plan, UpdateLoops.BEST, SolveLoops.BEST);
    }

    FrontalCholesky(FrontalPlan plan, UpdateLoops loops, SolveLoops solveLoops) {
        this.plan = plan;
        this.loops = loops;
        blocks = plan.blocks;
        updates = plan.updates;
        factor = new double[plan.factorLength()];
        packed = new double[plan.packedLength()];
        substitution = new Substitution(blocks, factor, solveLoops);
        int tallest = IntStream.range(0, blocks.count).map(blocks::height).max().orElse(0);
        ownRows = IntStream.range(0, tallest).toArray();
    }

    /** The least width that {@link #solve} takes for so many right-hand sides, or the widest if there are more. */
    public static int width(int count) {
        return count <= 1 ? 1 : count == 2 ? 2 : count <= 4 ? 4 : Substitution.WIDEST;
    }

    /**
     * Factorises the matrix whose values lie where {@link FrontalPlan#entry} says, and leaves them as they are.
     *
     * @throws io.infgmc.error.NumericalFailure if a pivot is not positive and finite
     */
    public void factorize(double[] values) {
        factorized = false;
        for (int block = 0; block < blocks.count; block++) {
            // A block is loaded just before its first update, which then finds it in the cache.
            for (int next = block; next >= 0 && plan.firstSources[next] == block; next = blocks.parents[next]) {
                load(next, values);
            }
            eliminate(block);
            pack(block);
            updateLaterBlocks(block);
            substitution.arrange(block, packed);
        }
        factorized = true;
    }

    /**
     * Solves in place. Right-hand side r of the unknown at {@linkplain FrontalPlan#position position} p is
     * {@code block[p * width + r]}, and the width is one that {@link #width} gives.
     */
    public void solve(double[] block, int width) {
        if (width != width(width)) {
            throw new IllegalArgumentException("The width must be 1, 2, 4 or 8, not " + width);
        }
        if (!factorized) {
            throw new IllegalStateException("No matrix is factorised");
        }
        substitution.solve(block, width);
    }

    private void load(int block, double[] values) {
        int start = blocks.starts[block], stride = blocks.stride(block);
        int first = blocks.firstColumns[block], end = blocks.firstColumns[block + 1];
        clear(factor, start, blocks.starts[block + 1]);
        for (int j = end - first; j < stride; j++) {
            factor[start + j * stride + j] = 1;
        }
        int[] places = plan.places;
        for (int e = plan.matrix.starts[first], last = plan.matrix.starts[end]; e < last; e++) {
            factor[places[e]] = values[e];
        }
    }

    /** A copy is quicker than {@link Arrays#fill} on short ranges. */
    private static void clear(double[] array, int from, int to) {
        for (int at = from; at < to; at += ZEROS.length) {
            System.arraycopy(ZEROS, 0, array, at, Math.min(ZEROS.length, to - at));
        }
    }

    /** Turns a block that has had all its updates into columns of the factor, a panel at a time. */
    private void eliminate(int block) {
        int start = blocks.starts[block], stride = blocks.stride(block);
        for (int j = 0; j < stride; j += Blocks.PANEL) {
            // Panels go in pairs, to fill long vectors: both are updated by all before them, and the second by the
            // first.
            if (j % Blocks.PAIR != 0) {
                updateOwnColumns(block, j, Blocks.PANEL, j - Blocks.PANEL);
            } else if (j > 0) {
                updateOwnColumns(block, j, Math.min(Blocks.PAIR, stride - j), 0);
            }
            DiagonalPanel.invert(factor, start + j * stride + j, stride);
            DiagonalPanel.divide(factor, start + j * stride + j, stride, blocks.starts[block + 1]);
        }
    }

    /** Updates some columns of a block, from its column j on, by the columns between {@code first} and j. */
    private void updateOwnColumns(int block, int j, int columns, int first) {
        int start = blocks.starts[block], stride = blocks.stride(block);
        int width = loops.lanes() > columns ? Blocks.PAIR : columns, spare = width - columns;
        int source = start + j * stride + first, depth = j - first;
        if (spare > 0) {
            clear(packed, 0, width * depth);
        }
        for (int i = 0; i < columns; i++) {
            transpose(source + i * stride, depth, spare + i, width);
        }
        loops.subtract(
                factor,
                source,
                stride,
                depth,
                packed,
                0,
                width,
                start + j - spare,
                stride,
                ownRows,
                j,
                blocks.height(block));
    }

    private void pack(int block) {
        int stride = blocks.stride(block), at = blocks.starts[block] + stride * stride;
        clear(packed, 0, updates.packedLengths[block]);
        for (int row = blocks.borderStart(block), end = blocks.rowStarts[block + 1]; row < end; row++, at += stride) {
            transpose(at, stride, updates.packedAt[row], updates.packedStep[row]);
        }
    }

    private void transpose(int from, int length, int to, int step) {
        int source = from, target = to;
        do {
            packed[target] = factor[source];
            packed[target + step] = factor[source + 1];
            packed[target + 2 * step] = factor[source + 2];
            packed[target + 3 * step] = factor[source + 3];
            target += 4 * step;
            source += 4;
        } while (source != from + length);
    }

    private void updateLaterBlocks(int block) {
        int[] strips = updates.strips;
        int stride = blocks.stride(block);
        for (int at = updates.stripStarts[block], end = updates.stripStarts[block + 1];
                at < end;
                at += Updates.FIELDS) {
            loops.subtract(
                    factor,
                    strips[at + Updates.SOURCE],
                    stride,
                    stride,
                    packed,
                    strips[at + Updates.PACKED],
                    strips[at + Updates.WIDTH],
                    strips[at + Updates.TARGET],
                    strips[at + Updates.TARGET_STRIDE],
                    updates.targetRows,
                    strips[at + Updates.ROWS_FROM],
                    strips[at + Updates.ROWS_TO]);
        }
    }
}
