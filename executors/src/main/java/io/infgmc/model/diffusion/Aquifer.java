package io.infgmc.model.diffusion;

import io.infgmc.space.Location;
import io.infgmc.space.Mesh;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A problem that {@link DiffusionBuilder} has checked, whatever the degree of its elements. It holds arrays, because every
 * serialiser knows them.
 *
 * @param recharge at each vertex; or none
 * @param storage 0 in a steady model
 * @param numbers the unknown ones, for which the rest holds their references
 */
record Aquifer(
        Mesh mesh,
        Condition[] conditions,
        double[] recharge,
        double storage,
        PlacedWell[] wells,
        Sensor[] sensors,
        UnknownNumber[] numbers)
        implements Serializable {

    record PlacedWell(Well well, Location location) implements Serializable {}

    /** A measurement with its location, which a flow lacks. */
    record Sensor(Measurement measurement, @Nullable Location location) implements Serializable {}

    boolean isTransient() {
        return storage > 0;
    }
}
