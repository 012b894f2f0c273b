package io.infgmc.linalg.lu;

import io.infgmc.linalg.Vectorization;

/**
 * The factors that a {@link LuFactorizer} leaves, for one thread at a time. They are kept in single precision, because a
 * solve's time goes into reading them. A solve therefore has about six digits, less the matrix's conditioning, and needs a
 * right-hand side within the range of a float: use it to precondition {@link Gmres}.
 */
public final class LuFactors {
    private static final StripKernel KERNEL = Vectorization.choose(StripKernel.class, PlainStripKernel::new);

    private final LuPlan plan;
    private final float[] blocks;
    private final float[] transposedBlocks;
    private boolean transposedIsCurrent;
    private final float[] rest;
    private final float[] solved;
    private final float[] gathered;
    private final float[] product;

    public LuFactors(LuPlan plan) {
        this.plan = plan;
        blocks = new float[plan.factorEntries() + Strips.HEIGHT];
        transposedBlocks = new float[blocks.length];
        rest = new float[plan.order.length];
        solved = new float[plan.order.length];
        gathered = new float[plan.widest()];
        product = new float[gathered.length + Strips.HEIGHT];
    }

    float[] overwrite() {
        transposedIsCurrent = false;
        return blocks;
    }

    /** Solves {@code A x = b}. The two arrays may be the same. */
    public void solve(double[] b, double[] x) {
        load(b);
        for (Front front : plan.fronts) {
            int pivots = front.pivots();
            KERNEL.multiply(blocks, front.start(), pivots, pivots, rest, front.first(), product);
            System.arraycopy(product, 0, solved, front.first(), pivots);
            KERNEL.multiply(blocks, front.lowerStart(), front.rows().length, pivots, solved, front.first(), product);
            subtractFromRest(front.rows());
        }
        for (int k = plan.fronts.length - 1; k >= 0; k--) {
            Front front = plan.fronts[k];
            subtractLater(blocks, front.upperStart(), front, front.columns(), solved);
        }
        unload(x);
    }

    /** Solves {@code Aᵀ x = b}. The two arrays may be the same. */
    public void solveTransposed(double[] b, double[] x) {
        transpose();
        load(b);
        for (Front front : plan.fronts) {
            int[] columns = front.columns();
            KERNEL.multiply(
                    transposedBlocks, front.upperStart(), columns.length, front.pivots(), rest, front.first(), product);
            subtractFromRest(columns);
        }
        for (int k = plan.fronts.length - 1; k >= 0; k--) {
            Front front = plan.fronts[k];
            int pivots = front.pivots();
            subtractLater(transposedBlocks, front.lowerStart(), front, front.rows(), rest);
            KERNEL.multiply(transposedBlocks, front.start(), pivots, pivots, rest, front.first(), product);
            System.arraycopy(product, 0, solved, front.first(), pivots);
        }
        unload(x);
    }

    private void subtractFromRest(int[] indices) {
        for (int i = 0; i < indices.length; i++) {
            rest[indices[i]] -= product[i];
        }
    }

    /** Subtracts a block times the later unknowns from the front's part of the target. */
    private void subtractLater(float[] store, int start, Front front, int[] later, float[] target) {
        for (int i = 0; i < later.length; i++) {
            gathered[i] = solved[later[i]];
        }
        KERNEL.multiply(store, start, front.pivots(), later.length, gathered, 0, product);
        int first = front.first();
        for (int i = 0; i < front.pivots(); i++) {
            target[first + i] -= product[i];
        }
    }

    private void transpose() {
        if (transposedIsCurrent) {
            return;
        }
        for (Front front : plan.fronts) {
            int pivots = front.pivots();
            Strips.transpose(blocks, front.start(), pivots, pivots, transposedBlocks);
            Strips.transpose(blocks, front.lowerStart(), front.rows().length, pivots, transposedBlocks);
            Strips.transpose(blocks, front.upperStart(), pivots, front.columns().length, transposedBlocks);
        }
        transposedIsCurrent = true;
    }

    private void load(double[] b) {
        int[] order = plan.order;
        for (int k = 0; k < order.length; k++) {
            rest[k] = (float) b[order[k]];
        }
    }

    private void unload(double[] x) {
        int[] order = plan.order;
        for (int k = 0; k < order.length; k++) {
            x[order[k]] = solved[k];
        }
    }
}
