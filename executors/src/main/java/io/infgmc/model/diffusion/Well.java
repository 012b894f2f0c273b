package io.infgmc.model.diffusion;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A source, or with a negative rate a pumping well.
 *
 * @param name for maps
 * @param spread the sd of a Gaussian over which the rate is spread; 0 for a point
 * @param experiment the one in which it runs; empty for all
 * @param start the time at which it begins, in a transient model
 * @param stop the time at which it ends; infinite for never
 */
public record Well(
        String name, double[] position, double rate, double spread, String experiment, double start, double stop)
        implements Serializable {

    /** A point that runs in every experiment, from time 0 on. */
    public static Well at(double[] position, double rate) {
        return new Well("", position.clone(), rate, 0, "", 0, Double.POSITIVE_INFINITY);
    }

    public Well named(String newName) {
        return new Well(newName, position, rate, spread, experiment, start, stop);
    }

    public Well spreadBy(double sd) {
        return new Well(name, position, rate, sd, experiment, start, stop);
    }

    public Well in(String onlyExperiment) {
        return new Well(name, position, rate, spread, onlyExperiment, start, stop);
    }

    public Well between(double newStart, double newStop) {
        return new Well(name, position, rate, spread, experiment, newStart, newStop);
    }

    /** What the wells that run together have in common. */
    List<Object> schedule() {
        return List.of(experiment, start, stop);
    }

    /** One well for each schedule. */
    static List<Well> schedules(Stream<Well> wells) {
        Set<List<Object>> seen = new HashSet<>();
        return wells.filter(well -> seen.add(well.schedule())).toList();
    }

    boolean runsIn(String someExperiment) {
        return experiment.isEmpty() || experiment.equals(someExperiment);
    }
}
