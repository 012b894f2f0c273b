package io.infgmc.linalg.sparse;

import io.infgmc.linalg.AlignedArray;
import io.infgmc.linalg.sparse.SkeletonPlan.ChildSum;
import io.infgmc.linalg.sparse.SkeletonPlan.PatchSum;
import io.infgmc.linalg.sparse.SkeletonPlan.Step;
import java.util.Arrays;
import java.util.List;

/** The numbers of a {@link SkeletonPlan}. Fronts at one depth of the tree share a matrix. */
final class Skeleton {
    /** The entries after a front's matrix that take what belongs to fixed nodes. */
    static final int SPARE = 8;

    /** Adds the Schur complements of condensed patches to fronts. */
    interface Patches {
        void addSchurComplement(int patch, int[] targets, double[] matrix, int base);
    }

    private final List<Step> steps;
    private final FrontLoops loops;
    private final double[][] factors;
    private final AlignedArray[] matrices;
    private final double[] zeros;
    private final double[] work;
    private final double[] scratch;

    Skeleton(SkeletonPlan plan) {
        steps = plan.steps;
        loops = plan.loops;
        factors = steps.stream()
                .map(step -> new double[step.front().factorLength()])
                .toArray(double[][]::new);
        int[] lengths = new int[steps.stream().mapToInt(Step::depth).max().orElseThrow() + 1];
        int longest = 0;
        for (Step step : steps) {
            lengths[step.depth()] = Math.max(lengths[step.depth()], step.front().matrixLength());
            longest = Math.max(longest, step.front().stride);
        }
        matrices = new AlignedArray[lengths.length];
        Arrays.setAll(matrices, depth -> new AlignedArray(lengths[depth] + SPARE));
        zeros = new double[longest];
        work = new double[longest];
        scratch = new double[4 * loops.lanes()];
    }

    void factorize(Patches patches) {
        for (AlignedArray matrix : matrices) {
            matrix.realign();
        }
        factorize(steps.get(steps.size() - 1), patches);
    }

    private void factorize(Step step, Patches patches) {
        double[] matrix = matrices[step.depth()].values;
        int base = matrices[step.depth()].first();
        List<ChildSum> children = step.children();
        // Clearing waits for the first child, so that the matrix is still in the cache when it is added to.
        if (!children.isEmpty()) {
            factorize(children.get(0).child(), patches);
        }
        step.front().clear(matrix, base, zeros);
        for (int k = 0; k < children.size(); k++) {
            if (k > 0) {
                factorize(children.get(k).child(), patches);
            }
            add(children.get(k), matrix, base);
        }
        for (PatchSum sum : step.patches()) {
            patches.addSchurComplement(sum.patch(), sum.targets(), matrix, base);
        }
        step.front().factorize(matrix, base, factors[step.index()]);
    }

    private void add(ChildSum sum, double[] matrix, int base) {
        DenseFront child = sum.child().front();
        AlignedArray source = matrices[sum.child().depth()];
        int corner = source.first() + child.pivots * (child.stride + 1);
        int[] runs = sum.runs();
        for (int k = 0; k < runs.length; k += 3) {
            int rows = runs[k + 1];
            loops.addRows(
                    source.values,
                    corner + runs[k],
                    child.stride,
                    rows,
                    runs[k] + rows,
                    matrix,
                    base + runs[k + 2],
                    sum.columns());
        }
    }

    /** Solves for the first {@code count} vectors in place, reading each front's factor once for all of them. */
    void solve(double[][] vectors, int count) {
        for (Step step : steps) {
            for (int k = 0; k < count; k++) {
                step.front().forward(factors[step.index()], step.places(), vectors[k], work);
            }
        }
        for (int index = steps.size() - 1; index >= 0; index--) {
            Step step = steps.get(index);
            for (int k = 0; k < count; k++) {
                step.front().backward(factors[index], step.places(), vectors[k], work, scratch);
            }
        }
    }
}
