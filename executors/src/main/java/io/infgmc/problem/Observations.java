package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measurements with independent Gaussian noise, in the order of the model's outputs. */
public final class Observations implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] values;
    private final double[] sds;
    private final String[] names;
    private final @Nullable Points positions;
    private final Circumstance @Nullable [] circumstances;

    private Observations(
            double[] values,
            double[] sds,
            String[] names,
            @Nullable Points positions,
            Circumstance @Nullable [] circumstances) {
        this.values = values;
        this.sds = sds;
        this.names = names;
        this.positions = positions;
        this.circumstances = circumstances;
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
        return new Observations(values.clone(), sds.clone(), names, null, null);
    }

    /** The same measurements with names, for the outputs. */
    public Observations named(List<String> newNames) {
        requireOneEach("names", newNames.size(), count());
        return new Observations(values, sds, newNames.toArray(String[]::new), positions, circumstances);
    }

    /** The same measurements with their sensors' positions, for the outputs. */
    public Observations at(Points sensors) {
        requireOneEach("positions", sensors.count(), count());
        return new Observations(values, sds, names, sensors, circumstances);
    }

    /** The same measurements with what each of them measures and when, for the outputs. */
    public Observations under(List<Circumstance> each) {
        requireOneEach("circumstances", each.size(), count());
        return new Observations(values, sds, names, positions, each.toArray(Circumstance[]::new));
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

    public double sd(int index) {
        return sds[index];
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
