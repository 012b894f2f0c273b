package io.infgmc.linalg.sparse;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.AlignedArray;
import io.infgmc.linalg.sparse.CholeskyPlan.Batch;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Factorises a positive definite sum of element matrices, again and again, and solves with it. One thread uses it at a
 * time. No result depends on an earlier factorisation, or on which other vectors are solved for in the same call.
 */
public final class SparseCholesky {
    /** The right-hand sides that share one pass over the factor. */
    public static final int BLOCK = 8;

    private final CholeskyPlan plan;
    private final int lanes;
    private final Skeleton skeleton;
    private final AlignedArray[] stores;
    private final double[] entries;
    private final double[][] skeletonVectors;

    /** For each batch, a vector for each right-hand side. */
    private final AlignedArray[][] patchVectors;

    private boolean factorized;

    public SparseCholesky(CholeskyPlan plan) {
        this.plan = plan;
        lanes = plan.lanes();
        skeleton = new Skeleton(plan.skeleton);
        stores = plan.batches.stream()
                .map(batch -> new AlignedArray(batch.program().storeLength()))
                .toArray(AlignedArray[]::new);
        entries = new double[plan.entriesPerElement * lanes];
        skeletonVectors = new double[BLOCK][plan.skeleton.vectorLength];
        patchVectors = plan.batches.stream()
                .map(batch -> Stream.generate(() -> new AlignedArray(batch.program().nodes * lanes))
                        .limit(BLOCK)
                        .toArray(AlignedArray[]::new))
                .toArray(AlignedArray[][]::new);
    }

    /**
     * Assembles and factorises.
     *
     * @throws NumericalFailure if a pivot is not positive and finite
     */
    public void factorize(ElementMatrices matrices) {
        factorized = false;
        for (int b = 0; b < stores.length; b++) {
            Batch batch = plan.batches.get(b);
            batch.program().condense(matrices, batch.firstGroup(), batch.count(), entries, stores[b]);
        }
        skeleton.factorize(this::addSchurComplement);
        factorized = true;
    }

    private void addSchurComplement(int patch, int[] targets, double[] matrix, int base) {
        Batch batch = plan.batches.get(plan.batchOf[patch]);
        AlignedArray store = stores[plan.batchOf[patch]];
        int from = store.first() + batch.program().schurOffset() + patch - batch.firstPatch();
        for (int k = 0; k < targets.length; k++) {
            matrix[base + targets[k]] += store.values[from + k * lanes];
        }
    }

    /** Overwrites each right-hand side, given by node, with its solution. Fixed nodes are ignored, and set to zero. */
    public void solve(double[]... vectors) {
        if (!factorized) {
            throw new IllegalStateException("The latest factorisation failed, or there was none.");
        }
        for (int first = 0; first < vectors.length; first += BLOCK) {
            int count = Math.min(BLOCK, vectors.length - first);
            for (int k = 0; k < count; k++) {
                readSkeleton(vectors[first + k], skeletonVectors[k]);
            }
            for (int b = 0; b < stores.length; b++) {
                for (int k = 0; k < count; k++) {
                    forward(b, vectors[first + k], patchVectors[b][k], skeletonVectors[k]);
                }
            }
            skeleton.solve(skeletonVectors, count);
            for (int k = 0; k < count; k++) {
                writeSkeleton(skeletonVectors[k], vectors[first + k]);
            }
            for (int b = stores.length - 1; b >= 0; b--) {
                for (int k = 0; k < count; k++) {
                    backward(b, vectors[first + k], patchVectors[b][k], skeletonVectors[k]);
                }
            }
        }
    }

    private void readSkeleton(double[] x, double[] onSkeleton) {
        Arrays.fill(onSkeleton, 0);
        for (int k = 0; k < plan.skeletonPlaces.length; k++) {
            onSkeleton[plan.skeletonPlaces[k]] = x[plan.skeleton.nodes[k]];
        }
    }

    private void writeSkeleton(double[] onSkeleton, double[] x) {
        for (int k = 0; k < plan.skeletonPlaces.length; k++) {
            x[plan.skeleton.nodes[k]] = onSkeleton[plan.skeletonPlaces[k]];
        }
        onSkeleton[onSkeleton.length - 1] = 0;
        for (int node : plan.fixedNodes) {
            x[node] = 0;
        }
    }

    private void forward(int b, double[] x, AlignedArray work, double[] onSkeleton) {
        Batch batch = plan.batches.get(b);
        double[] local = work.values;
        int base = work.realign();
        int border = base + batch.program().interior * lanes;
        Arrays.fill(local, border, local.length, 0);
        for (int lane = 0; lane < batch.count(); lane++) {
            gather(x, plan.interiors[batch.firstPatch() + lane], local, base + lane);
        }
        batch.program().forward(stores[b], work);
        for (int lane = 0; lane < batch.count(); lane++) {
            int[] places = plan.borderPlaces[batch.firstPatch() + lane];
            for (int k = 0; k < places.length; k++) {
                onSkeleton[places[k]] += local[border + k * lanes + lane];
            }
        }
    }

    private void backward(int b, double[] x, AlignedArray work, double[] onSkeleton) {
        Batch batch = plan.batches.get(b);
        double[] local = work.values;
        int base = work.first();
        int border = base + batch.program().interior * lanes;
        for (int lane = 0; lane < batch.count(); lane++) {
            gather(onSkeleton, plan.borderPlaces[batch.firstPatch() + lane], local, border + lane);
        }
        batch.program().backward(stores[b], work);
        for (int lane = 0; lane < batch.count(); lane++) {
            int[] nodes = plan.interiors[batch.firstPatch() + lane];
            for (int k = 0; k < nodes.length; k++) {
                x[nodes[k]] = local[base + k * lanes + lane];
            }
        }
    }

    private void gather(double[] source, int[] indices, double[] local, int first) {
        for (int k = 0; k < indices.length; k++) {
            local[first + k * lanes] = source[indices[k]];
        }
    }
}
