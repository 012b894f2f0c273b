package io.infgmc.driver.checkpoint;

import io.infgmc.lift.Lift;

/** {@link Lift} in a checkpoint. */
public record StoredLift(double[][] directions, double[] meanSlope) {
    public static StoredLift of(Lift live) {
        return new StoredLift(live.directions(), live.meanSlope());
    }

    public Lift restore() {
        return new Lift(directions, meanSlope);
    }
}
