package io.infgmc.space;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The least and the greatest coordinate of some points, on each axis. */
public record Box(double[] low, double[] high) {
    private static final MathContext DIGITS_IN_MESSAGES = new MathContext(9);

    /** Around points that are given as [axis][point]. */
    public static Box around(double[][] coordinates) {
        return new Box(
                Arrays.stream(coordinates)
                        .mapToDouble(axis -> Arrays.stream(axis).min().orElseThrow())
                        .toArray(),
                Arrays.stream(coordinates)
                        .mapToDouble(axis -> Arrays.stream(axis).max().orElseThrow())
                        .toArray());
    }

    public static Box around(Mesh mesh) {
        return around(mesh.sharedCoordinates());
    }

    public double diagonal() {
        return Math.sqrt(IntStream.range(0, low.length)
                .mapToDouble(axis -> (high[axis] - low[axis]) * (high[axis] - low[axis]))
                .sum());
    }

    /** The widest gap between two boxes on any axis that both have; not above 0 if they meet. */
    public double gapTo(Box other) {
        return IntStream.range(0, Math.min(low.length, other.low.length))
                .mapToDouble(axis -> Math.max(other.low[axis] - high[axis], low[axis] - other.high[axis]))
                .max()
                .orElseThrow();
    }

    /** As messages give it: [0, 2] x [0, 1]. */
    public String text() {
        return IntStream.range(0, low.length)
                .mapToObj(axis -> "[" + text(low[axis], high[axis]) + "]")
                .collect(Collectors.joining(" x "));
    }

    /** Coordinates as messages give them, between commas. */
    public static String text(double... coordinates) {
        return Arrays.stream(coordinates)
                .mapToObj(value -> new BigDecimal(value, DIGITS_IN_MESSAGES).stripTrailingZeros())
                .map(value -> Math.abs(value.scale()) < 16 ? value.toPlainString() : value.toString())
                .collect(Collectors.joining(", "));
    }
}
