package io.infgmc.problem.noise;

import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The unknown numbers that multiply the noise sds. Data that have the same ones share a <em>level</em>: the logarithm of
 * their sd over its value at the priors' medians.
 */
public final class NoiseLevels implements Serializable {
    private static final long serialVersionUID = 1;

    /** Stands for the level of a datum whose sd is known. */
    public static final int KNOWN = -1;

    private final Unknown[] unknowns;
    private final int[] levelOfDatum;

    /** The unknowns of each level, by their index. */
    private final int[][] factors;

    private NoiseLevels(Unknown[] unknowns, int[] levelOfDatum, int[][] factors) {
        this.unknowns = unknowns;
        this.levelOfDatum = levelOfDatum;
        this.factors = factors;
    }

    /** So many data, whose sds are all known. */
    public static NoiseLevels known(int data) {
        int[] levels = new int[data];
        Arrays.fill(levels, KNOWN);
        return new NoiseLevels(new Unknown[0], levels, new int[0][]);
    }

    /** With a further unknown, which multiplies the sds of some data. */
    public NoiseLevels with(Unknown unknown, IntPredicate applies) {
        Map<List<Integer>, Integer> levels = new LinkedHashMap<>();
        int[] newLevels = new int[levelOfDatum.length];
        for (int datum = 0; datum < newLevels.length; datum++) {
            List<Integer> own = new ArrayList<>();
            if (levelOfDatum[datum] != KNOWN) {
                Arrays.stream(factors[levelOfDatum[datum]]).forEach(own::add);
            }
            if (applies.test(datum)) {
                own.add(unknowns.length);
            }
            newLevels[datum] = own.isEmpty() ? KNOWN : levels.computeIfAbsent(own, absent -> levels.size());
        }
        return new NoiseLevels(
                Stream.concat(Stream.of(unknowns), Stream.of(unknown)).toArray(Unknown[]::new),
                newLevels,
                levels.keySet().stream()
                        .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
                        .toArray(int[][]::new));
    }

    /** Of some data alone. Every level stays, though it may then have no datum. */
    public NoiseLevels of(int[] data) {
        return new NoiseLevels(unknowns, IntStream.of(data).map(this::levelOf).toArray(), factors);
    }

    public List<Unknown> unknowns() {
        return List.of(unknowns);
    }

    public int count() {
        return factors.length;
    }

    /** The index of a datum's level, or {@link #KNOWN}. */
    public int levelOf(int datum) {
        return levelOfDatum[datum];
    }

    /** The predictions, followed by the levels at these values of the unknowns. Any earlier levels are replaced. */
    public double[] appendedTo(double[] predictions, double[] numbers) {
        double[] outputs = Arrays.copyOf(predictions, levelOfDatum.length + count());
        for (int level = 0; level < count(); level++) {
            outputs[levelOfDatum.length + level] = IntStream.of(factors[level])
                    .mapToDouble(k -> Math.log(numbers[k] / unknowns[k].prior().median()))
                    .sum();
        }
        return outputs;
    }

    /** The changes of the levels, for changes of the unknowns' values. */
    public double[] tangent(double[] numbers, double[] changes) {
        return Stream.of(factors)
                .mapToDouble(own -> IntStream.of(own)
                        .mapToDouble(k -> changes[k] / numbers[k])
                        .sum())
                .toArray();
    }

    /** The transpose of {@link #tangent}. */
    public double[] adjoint(double[] numbers, double[] weights) {
        double[] slopes = new double[unknowns.length];
        for (int level = 0; level < count(); level++) {
            for (int k : factors[level]) {
                slopes[k] += weights[level] / numbers[k];
            }
        }
        return slopes;
    }
}
