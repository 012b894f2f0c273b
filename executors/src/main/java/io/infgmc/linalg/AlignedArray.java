package io.infgmc.linalg;

/**
 * Work space whose numbers begin at a cache line. Java aligns arrays to 8 bytes only, and vectors that straddle two lines
 * are slow to load and slower to store. The collector moves arrays, so each use begins with {@link #realign}. No result
 * depends on where the numbers lie.
 */
public final class AlignedArray {
    private static final int LINE_BYTES = 64;

    public final double[] values;
    private final int length;
    private int first;

    public AlignedArray(int length) {
        this.length = length;
        values = new double[Math.addExact(length, LINE_BYTES / Double.BYTES - 1)];
    }

    /** Finds the first cache line anew, and returns {@link #first}. What the array held is then rubbish. */
    public int realign() {
        first = (int) (-Addresses.lowBits(values) & (LINE_BYTES - 1)) / Double.BYTES;
        return first;
    }

    /** Where in {@link #values} the numbers begin. */
    public int first() {
        return first;
    }

    public int end() {
        return first + length;
    }
}
