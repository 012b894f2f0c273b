package io.infgmc.jobs.mesh;

import java.util.OptionalDouble;

/**
 * How an outline is meshed. What is empty is chosen from the outline and the foci.
 *
 * @param size the length of edges far from wells and sensors
 * @param growth of the length of edges, per unit of distance from a well or a sensor
 * @param snap the distance within which a named line counts as on the boundary
 * @param thinning the share of the local length of edges by which a densely digitised line may move
 */
public record Meshing(
        double size,
        OptionalDouble sizeAtWells,
        OptionalDouble sizeAtSensors,
        double growth,
        OptionalDouble snap,
        double thinning) {
    public static final double GROWTH = 0.3;
    public static final double THINNING = 0.01;

    /** The defaults for all but the size. */
    public static Meshing ofSize(double size) {
        OptionalDouble auto = OptionalDouble.empty();
        return new Meshing(size, auto, auto, GROWTH, auto, THINNING);
    }
}
