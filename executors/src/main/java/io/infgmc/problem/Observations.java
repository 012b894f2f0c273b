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
    private final Role[] roles;

    /** That of the fitted rows alone. It is kept, since a correlated one takes long to find. */
    private final NoiseShape fittedShape;

    private Observations(
            double[] values,
            double[] sds,
            String[] names,
            @Nullable Points positions,
            Circumstance @Nullable [] circumstances,
            NoiseShape shape,
            NoiseLevels levels,
            Role[] roles,
            NoiseShape fittedShape) {
        this.roles = roles;
        this.fittedShape = fittedShape;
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
        return of(values, sds, Collections.nCopies(values.length, Role.FIT));
    }

    /** The same with a role for each. The value and the sd of a forecast may be NaN. */
    public static Observations of(double[] values, double[] sds, List<Role> roles) {
        if (values.length == 0) {
            throw new BadInputException("There are no observations. Give at least one.");
        }
        requireOneEach("noise sds", sds.length, values.length);
        requireUsable(values, sds, roles);
        String[] names =
                IntStream.range(0, values.length).mapToObj(String::valueOf).toArray(String[]::new);
        return new Observations(
                values.clone(),
                sds.clone(),
                names,
                null,
                null,
                new Independent(),
                NoiseLevels.known(values.length),
                roles.toArray(Role[]::new),
                new Independent());
    }

    private static void requireUsable(double[] values, double[] sds, List<Role> roles) {
        requireOneEach("roles", roles.size(), values.length);
        if (!roles.contains(Role.FIT)) {
            throw new BadInputException("There is no observation to fit. Give at least one that role.");
        }
        for (int i = 0; i < values.length; i++) {
            boolean mayLack = roles.get(i) == Role.FORECAST;
            boolean goodValue = Double.isFinite(values[i]) || (mayLack && Double.isNaN(values[i]));
            boolean goodSd = (Double.isFinite(sds[i]) && sds[i] > 0) || (mayLack && Double.isNaN(sds[i]));
            if (!goodValue || !goodSd) {
                throw new BadInputException("Observation " + i + " has value " + values[i] + " and noise sd " + sds[i]
                        + ". Give a finite value and a positive, finite sd.");
            }
        }
    }

    /** Measurements that share one unknown noise level, whose key is {@code data.noise-sd}. */
    public static Observations ofUnknownSd(double[] values, Distribution sd) {
        return of(values, 1).scaledBy(new Unknown("data.noise-sd", sd), datum -> true);
    }

    /** Measurements whose noise is Gaussian with this covariance matrix. */
    public static Observations ofCovariance(double[] values, double[][] covariance) {
        return of(values, 1).withCovariance(covariance);
    }

    /**
     * The same with Gaussian noise of this covariance matrix, in place of all that was said of the noise. The matrix has a
     * row and a column for each observation, or for each that is no forecast.
     */
    public Observations withCovariance(double[][] covariance) {
        int[] noisy = IntStream.range(0, count())
                .filter(row -> covariance.length == count() || roles[row] != Role.FORECAST)
                .toArray();
        double[] ofNoisy = Correlated.sds(covariance, noisy.length);
        double[] ofAll = new double[count()];
        Arrays.fill(ofAll, Double.NaN);
        IntStream.range(0, noisy.length).forEach(k -> ofAll[noisy[k]] = ofNoisy[k]);
        Correlated correlated = Correlated.of(covariance, ofNoisy).among(noisy, count());
        return withNoise(ofAll, correlated, NoiseLevels.known(count()));
    }

    /** The same with a role for each. The posterior is then that of the fitted ones alone. */
    public Observations withRoles(List<Role> each) {
        requireUsable(values, sds, each);
        Role[] given = each.toArray(Role[]::new);
        return new Observations(
                values, sds, names, positions, circumstances, shape, levels, given, shape.of(rows(given, Role.FIT)));
    }

    /** The same with other sds, which are taken as known. */
    public Observations withSds(double[] known) {
        requireOneEach("noise sds", known.length, count());
        requireUsable(values, known, roles());
        return withNoise(known.clone(), shape, NoiseLevels.known(count()));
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
     * @param groups the name of each measurement's group. A forecast in a group that has no other rows loses its sd
     */
    public Observations scaledBy(Distribution scale, List<String> groups) {
        requireOneEach("groups", groups.size(), count());
        SortedSet<String> distinct = new TreeSet<>();
        IntStream.range(0, count())
                .filter(row -> roles[row] != Role.FORECAST)
                .forEach(row -> distinct.add(groups.get(row)));
        double[] inGroups = new double[count()];
        Arrays.setAll(inGroups, row -> distinct.contains(groups.get(row)) ? sds[row] : Double.NaN);
        Observations scaled = withNoise(inGroups, shape, levels);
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
        NoiseShape ofFitted = newShape.equals(shape) ? fittedShape : newShape.of(rows(Role.FIT));
        return new Observations(values, newSds, names, positions, circumstances, newShape, newLevels, roles, ofFitted);
    }

    /** The same measurements with names, for the outputs. */
    public Observations named(List<String> newNames) {
        requireOneEach("names", newNames.size(), count());
        return new Observations(
                values,
                sds,
                newNames.toArray(String[]::new),
                positions,
                circumstances,
                shape,
                levels,
                roles,
                fittedShape);
    }

    /** The same measurements with their sensors' positions, for the outputs. */
    public Observations at(Points sensors) {
        requireOneEach("positions", sensors.count(), count());
        return new Observations(values, sds, names, sensors, circumstances, shape, levels, roles, fittedShape);
    }

    /** The same measurements with what each of them measures and when, for the outputs. */
    public Observations under(List<Circumstance> each) {
        requireOneEach("circumstances", each.size(), count());
        return new Observations(
                values, sds, names, positions, each.toArray(Circumstance[]::new), shape, levels, roles, fittedShape);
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

    public Role role(int index) {
        return roles[index];
    }

    public List<Role> roles() {
        return List.of(roles);
    }

    /** The indices of those with a role, ascending. */
    public int[] rows(Role role) {
        return rows(roles, role);
    }

    private static int[] rows(Role[] roles, Role role) {
        return IntStream.range(0, roles.length)
                .filter(row -> roles[row] == role)
                .toArray();
    }

    /** How many count in the likelihood. */
    public int fittedCount() {
        return rows(Role.FIT).length;
    }

    /** NaN for a forecast that has none. */
    public double value(int index) {
        return values[index];
    }

    /** Where the level is unknown, this is the sd at its prior's median. NaN for a forecast that has none. */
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

    /** Whether the noise has a covariance matrix. */
    public boolean isCorrelated() {
        return shape instanceof Correlated;
    }

    NoiseShape shape() {
        return shape;
    }

    NoiseLevels levels() {
        return levels;
    }

    NoiseShape fittedShape() {
        return fittedShape;
    }

    /** The fitted rows alone, with all the noise levels. */
    private Observations fitted() {
        int[] rows = rows(Role.FIT);
        double[] ownSds = IntStream.of(rows).mapToDouble(this::sd).toArray();
        return of(IntStream.of(rows).mapToDouble(this::value).toArray(), ownSds)
                .withNoise(ownSds, fittedShape, levels.of(rows));
    }

    Likelihood likelihood() {
        if (fittedCount() < count()) {
            return new FittedRows(this, fitted().likelihood());
        }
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
