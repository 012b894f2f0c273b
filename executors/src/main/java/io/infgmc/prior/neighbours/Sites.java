package io.infgmc.prior.neighbours;

/** Points in space, with the coordinates of each side by side. Missing axes are 0. */
final class Sites {
    static final int AXES = 3;

    private final double[] packed;

    private Sites(double[] packed) {
        this.packed = packed;
    }

    static Sites of(double[][] coordinates) {
        double[] packed = new double[AXES * coordinates[0].length];
        for (int axis = 0; axis < coordinates.length; axis++) {
            for (int site = 0; site < coordinates[axis].length; site++) {
                packed[AXES * site + axis] = coordinates[axis][site];
            }
        }
        return new Sites(packed);
    }

    /** The first {@code count} of the listed sites. */
    Sites select(int[] sites, int count) {
        double[] chosen = new double[AXES * count];
        for (int k = 0; k < count; k++) {
            System.arraycopy(packed, AXES * sites[k], chosen, AXES * k, AXES);
        }
        return new Sites(chosen);
    }

    int count() {
        return packed.length / AXES;
    }

    double coordinate(int site, int axis) {
        return packed[AXES * site + axis];
    }

    double squaredDistance(int a, int b) {
        double x = packed[AXES * a] - packed[AXES * b];
        double y = packed[AXES * a + 1] - packed[AXES * b + 1];
        double z = packed[AXES * a + 2] - packed[AXES * b + 2];
        return x * x + y * y + z * z;
    }
}
