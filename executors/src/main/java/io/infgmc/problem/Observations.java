package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.problem.noise.Correlated;
import io.infgmc.problem.noise.Independent;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.problem.noise.NoiseShape;
import io.infgmc.problem.noise.StudentT;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measurements and their noise, in the order of the model's outputs. By default it is independent and Gaussian. */
public final class Observations implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] values;
    private final double[] sds;
    private final String[] names;
    private final @Nullable Points positions;
    private final Circumstance @Nullable [] circumstances;
    private final NoiseShape shape;
    private final NoiseLevels levels;

    private Observations(
            double[] values,
            double[] sds,
            String[] names,
            @Nullable Points positions,
            Circumstance @Nullable [] circumstances,
            NoiseShape shape,
            NoiseLevels levels) {
        this.values = values;
        this.sds = sds;
        this.names = names;
        this.positions = positions;
        this.circumstances = circumstances;
        this.shape = shape;
        this.levels = levels;
    }

    /** Measurements that share one noise level. */
    public static Observations of(double[] values, double sd) {
        double[] sds = new double[values.length];
        Arrays.fill(sds, sd);
        return of(values, sds);
    }

    /** Measurements with a noise level each. They are named by their index, from 0. */
    public static Observations of(double[] values, double[] sds) {
        if (values.length == 0) {
            throw new BadInputException("There are no observations. Give at least one.");
        }
        requireOneEach("noise sds", sds.length, values.length);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) || !Double.isFinite(sds[i]) || sds[i] <= 0) {
                throw new BadInputException("Observation " + i + " has value " + values[i] + " and noise sd " + sds[i]
                        + ". Give a finite value and a positive, finite sd.");
            }
        }
        String[] names =
                IntStream.range(0, values.length).mapToObj(String::valueOf).toArray(String[]::new);
        return new Observations(
                values.clone(), sds.clone(), names, null, null, new Independent(), NoiseLevels.known(values.length));
    }

    /** Measurements that share one unknown noise level, whose key is {@code data.noise-sd}. */
    public static Observations ofUnknownSd(double[] values, Distribution sd) {
        return of(values, 1).scaledBy(new Unknown("data.noise-sd", sd), datum -> true);
    }

    /** Measurements whose noise is Gaussian with this covariance matrix. */
    public static Observations ofCovariance(double[] values, double[][] covariance) {
        Observations independent = of(values, Correlated.sds(covariance, values.length));
        return independent.withNoise(independent.sds, Correlated.of(covariance, independent.sds), independent.levels);
    }

    /** The same with Student's t noise, whose scales are the sds. */
    public Observations withStudentT(double degrees) {
        if (shape instanceof Correlated) {
            throw new BadInputException("The noise is correlated, and so must be Gaussian. Keep one of the two.");
        }
        return withNoise(sds, new StudentT(degrees), levels);
    }

    /** The same with every sd multiplied by one unknown number, whose key is {@code data.noise-scale}. */
    public Observations scaledBy(Distribution scale) {
        return scaledBy(scale, Collections.nCopies(count(), ""));
    }

    /**
     * The same with one such number for each group, whose key is {@code data.noise-scale.GROUP}.
     *
     * @param groups the name of each measurement's group
     */
    public Observations scaledBy(Distribution scale, List<String> groups) {
        requireOneEach("groups", groups.size(), count());
        Observations scaled = this;
        SortedSet<String> distinct = new TreeSet<>(groups);
        Parameterization.requireFewEnough(distinct.size());
        for (String group : distinct) {
            Unknown unknown = new Unknown("data.noise-scale" + (group.isEmpty() ? "" : "." + group), scale);
            scaled = scaled.scaledBy(unknown, datum -> groups.get(datum).equals(group));
        }
        return scaled;
    }

    /** The same with the sds of some measurements, chosen by their index, multiplied by an unknown number. */
    public Observations scaledBy(Unknown factor, IntPredicate applies) {
        double median = factor.prior().requirePositive("a noise level").median();
        double[] atMedian = new double[count()];
        Arrays.setAll(atMedian, datum -> applies.test(datum) ? median * sds[datum] : sds[datum]);
        return withNoise(atMedian, shape, levels.with(factor, applies));
    }

    private Observations withNoise(double[] newSds, NoiseShape newShape, NoiseLevels newLevels) {
        return new Observations(values, newSds, names, positions, circumstances, newShape, newLevels);
    }

    /** The same measurements with names, for the outputs. */
    public Observations named(List<String> newNames) {
        requireOneEach("names", newNames.size(), count());
        return new Observations(values, sds, newNames.toArray(String[]::new), positions, circumstances, shape, levels);
    }

    /** The same measurements with their sensors' positions, for the outputs. */
    public Observations at(Points sensors) {
        requireOneEach("positions", sensors.count(), count());
        return new Observations(values, sds, names, sensors, circumstances, shape, levels);
    }

    /** The same measurements with what each of them measures and when, for the outputs. */
    public Observations under(List<Circumstance> each) {
        requireOneEach("circumstances", each.size(), count());
        return new Observations(values, sds, names, positions, each.toArray(Circumstance[]::new), shape, levels);
    }

    private static void requireOneEach(String what, int given, int count) {
        if (given != count) {
            throw new BadInputException(
                    "There are " + given + " " + what + " for " + count + " observations. Give one for each.");
        }
    }

    public int count() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    /** Where the level is unknown, this is the sd at its prior's median. */
    public double sd(int index) {
        return sds[index];
    }

    /** All sds, at the noise levels that end these outputs. */
    double[] sdsAt(double[] outputs) {
        double[] factors =
                Arrays.stream(outputs, count(), outputs.length).map(Math::exp).toArray();
        double[] scaled = sds.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= levels.levelOf(i) == NoiseLevels.KNOWN ? 1 : factors[levels.levelOf(i)];
        }
        return scaled;
    }

    NoiseShape shape() {
        return shape;
    }

    NoiseLevels levels() {
        return levels;
    }

    Likelihood likelihood() {
        return shape instanceof Independent && levels.count() == 0
                ? new IndependentGaussian(this)
                : new ShapedNoise(this);
    }

    public String name(int index) {
        return names[index];
    }

    public Optional<Points> positions() {
        return Optional.ofNullable(positions);
    }

    public Optional<List<Circumstance>> circumstances() {
        return Optional.ofNullable(circumstances).map(List::of);
    }
}
