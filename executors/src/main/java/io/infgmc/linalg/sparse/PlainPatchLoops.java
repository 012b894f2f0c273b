package io.infgmc.linalg.sparse;

/** {@link PatchLoops} in plain loops. */
final class PlainPatchLoops implements PatchLoops {
    private static final int LANES = 4;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void scatterAdd(double[] entries, int[] targets, double[] store, int base) {
        for (int k = 0; k < targets.length; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                store[base + targets[k] + lane] += entries[k * LANES + lane];
            }
        }
    }

    @Override
    public void scaleColumn(double[] store, int from, int to) {
        for (int pivot = from; pivot < from + LANES; pivot++) {
            double inverse = 1 / Math.sqrt(store[pivot]);
            store[pivot] = inverse;
            for (int i = pivot + LANES; i < to; i += LANES) {
                store[i] *= inverse;
            }
        }
    }

    @Override
    public void subtractColumn(double[] store, int from, int to, int target) {
        for (int first = from; first < from + LANES; first++) {
            double factor = store[first];
            for (int i = first; i < to; i += LANES) {
                store[i + target - from] -= factor * store[i];
            }
        }
    }

    @Override
    public void subtractTile(double[] store, int base, int[] tiles, int at) {
        int last = base + tiles[at + 3];
        for (int k = 0; k < 16; k++) {
            int row = k % 4 * LANES;
            int right = tiles[at + 1] - tiles[at] + k / 4 * LANES;
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int left = base + tiles[at], step = tiles[at + 2]; left <= last; left += step, step -= LANES) {
                s0 += store[left + row] * store[left + right];
                s1 += store[left + row + 1] * store[left + right + 1];
                s2 += store[left + row + 2] * store[left + right + 2];
                s3 += store[left + row + 3] * store[left + right + 3];
            }
            int target = base + tiles[at + 4 + k];
            store[target] -= s0;
            store[target + 1] -= s1;
            store[target + 2] -= s2;
            store[target + 3] -= s3;
        }
    }

    @Override
    public void forward(double[] store, int base, int from, int to, int[] rows, double[] x, int xBase) {
        for (int lane = 0; lane < LANES; lane++) {
            double solved = x[xBase + rows[from] + lane] * store[base + from * LANES + lane];
            x[xBase + rows[from] + lane] = solved;
            for (int k = from + 1; k < to; k++) {
                x[xBase + rows[k] + lane] -= solved * store[base + k * LANES + lane];
            }
        }
    }

    @Override
    public void backward(double[] store, int base, int from, int to, int[] rows, double[] x, int xBase) {
        for (int lane = 0; lane < LANES; lane++) {
            double sum = 0;
            for (int k = to - 1; k > from; k--) {
                sum += store[base + k * LANES + lane] * x[xBase + rows[k] + lane];
            }
            x[xBase + rows[from] + lane] = (x[xBase + rows[from] + lane] - sum) * store[base + from * LANES + lane];
        }
    }
}
