package io.infgmc.linalg.lu;

import io.infgmc.error.NumericalFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The workspace of a multifrontal block LU factorisation. Each {@link Front} [A B; C D] leaves A⁻¹, C and A⁻¹ B as factors
 * and hands D - C A⁻¹ B to its parent, so that a solve is only products of dense blocks with vectors.
 */
public final class LuFactorizer {
    private final LuPlan plan;
    private final List<double[]> frontByDepth = new ArrayList<>();
    private final PivotInverter inverter;
    /** -A⁻¹ or C, by columns. */
    private final double[] left;
    /** A⁻¹ B, by rows. */
    private final double[] upper;

    public LuFactorizer(LuPlan plan) {
        this.plan = plan;
        reserve(plan.root(), 0);
        int pivots = Arrays.stream(plan.fronts).mapToInt(Front::pivots).max().orElseThrow();
        inverter = new PivotInverter(pivots);
        left = new double[pivots * Tiles.count(plan.widest())];
        upper = new double[Tiles.count(pivots) * Tiles.length(plan.widest())];
    }

    private void reserve(Front front, int depth) {
        if (depth == frontByDepth.size()) {
            frontByDepth.add(new double[front.area()]);
        } else if (frontByDepth.get(depth).length < front.area()) {
            frontByDepth.set(depth, new double[front.area()]);
        }
        front.children().forEach(child -> reserve(child.front(), depth + 1));
    }

    /**
     * Overwrites factors of the same plan with those of the matrix that has these entries.
     *
     * @throws NumericalFailure if a pivot block is singular or not finite
     */
    public void factorize(double[] values, LuFactors factors) {
        factorize(plan.root(), 0, values, factors.overwrite());
    }

    private void factorize(Front front, int depth, double[] values, float[] factors) {
        double[] dense = frontByDepth.get(depth);
        Arrays.fill(dense, 0, front.area(), 0);
        for (Front.Child child : front.children()) {
            factorize(child.front(), depth + 1, values, factors);
            addUpdate(child, frontByDepth.get(depth + 1), dense, front.stride());
        }
        int[] entries = front.entries();
        int[] places = front.places();
        for (int k = 0; k < entries.length; k++) {
            dense[places[k]] += values[entries[k]];
        }
        eliminate(front, dense, factors);
    }

    private static void addUpdate(Front.Child child, double[] from, double[] to, int stride) {
        int pivots = child.front().pivots();
        int childStride = child.front().stride();
        int[] rows = child.rowPlaces();
        int[] columns = child.columnPlaces();
        for (int i = 0; i < rows.length; i++) {
            int source = (pivots + i) * childStride + pivots;
            int target = rows[i] * stride;
            for (int j = 0; j < columns.length; j++) {
                to[target + columns[j]] += from[source + j];
            }
        }
    }

    private void eliminate(Front front, double[] dense, float[] factors) {
        int pivots = front.pivots();
        int rows = front.rows().length;
        int stride = front.stride();
        int paddedPivots = Tiles.count(pivots);
        int paddedRows = Tiles.count(rows);
        int paddedColumns = Tiles.length(front.columns().length);

        Arrays.fill(left, 0, pivots * paddedPivots, 0);
        inverter.invert(dense, stride, pivots, left, paddedPivots);
        Strips.pack(left, 1, paddedPivots, pivots, pivots, factors, front.start());
        for (int k = 0; k < pivots * paddedPivots; k++) {
            left[k] = -left[k];
        }
        Arrays.fill(upper, 0, paddedPivots * paddedColumns, 0);
        Tiles.subtractProduct(
                paddedColumns, paddedPivots, pivots, dense, pivots, stride, left, paddedPivots, upper, 0, paddedColumns);
        Strips.pack(upper, paddedColumns, 1, pivots, front.columns().length, factors, front.upperStart());

        for (int l = 0; l < pivots; l++) {
            for (int i = 0; i < paddedRows; i++) {
                left[l * paddedRows + i] = dense[(pivots + i) * stride + l];
            }
        }
        Strips.pack(left, 1, paddedRows, rows, pivots, factors, front.lowerStart());
        int corner = pivots * stride + pivots;
        Tiles.subtractProduct(
                paddedColumns, paddedRows, pivots, upper, 0, paddedColumns, left, paddedRows, dense, corner, stride);
    }
}
