package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.lift.Lift;
import io.infgmc.posterior.Correction;
import java.io.Serializable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The part of a kernel that adaptation finds, apart from the step.
 *
 * @param geometry the global subspace, already tempered; or the prior's modes, for prior-based reduction
 * @param centre the coordinates about which a centred kernel moves
 * @param path the mean angle that a trajectory turns through, where the number of steps is not set
 * @param temperature β: the target is exp(-βΦ) times the prior
 * @param anchor a field near the posterior, from which solvers may start
 * @param correction of the coarse model, where forces come from that
 * @param lift where moves are those of the lifted kernel
 */
public record Tuning(
        Geometry geometry,
        double[] centre,
        double path,
        double temperature,
        double[] anchor,
        @Nullable Correction correction,
        @Nullable Lift lift)
        implements Serializable {

    /** A quarter turn, after which a Gaussian with covariance K has forgotten its start. */
    public static final double QUARTER_TURN = Math.PI / 2;

    /** Without a lift. */
    public Tuning(
            Geometry geometry,
            double[] centre,
            double path,
            double temperature,
            double[] anchor,
            @Nullable Correction correction) {
        this(geometry, centre, path, temperature, anchor, correction, null);
    }

    /** The untempered tuning with a given geometry. */
    public static Tuning of(Geometry geometry, double[] anchor) {
        return new Tuning(geometry, new double[geometry.rank()], QUARTER_TURN, 1, anchor, null);
    }

    public Tuning withGeometry(Geometry newGeometry, double[] newCentre) {
        return new Tuning(newGeometry, newCentre, path, temperature, anchor, correction, lift);
    }

    public Tuning withPath(double newPath) {
        return new Tuning(geometry, centre, newPath, temperature, anchor, correction, lift);
    }

    public Tuning withTemperature(double newTemperature) {
        return new Tuning(geometry, centre, path, newTemperature, anchor, correction, lift);
    }

    public Tuning withAnchor(double[] newAnchor) {
        return new Tuning(geometry, centre, path, temperature, newAnchor, correction, lift);
    }

    public Tuning withCoarseForces(Correction newCorrection) {
        return new Tuning(geometry, centre, path, temperature, anchor, newCorrection, lift);
    }

    public Tuning withExactForces() {
        return new Tuning(geometry, centre, path, temperature, anchor, null, lift);
    }

    public boolean hasCoarseForces() {
        return correction != null;
    }

    /** The lifted kernel takes its forces from the model itself. */
    public Tuning withLift(Lift newLift) {
        return new Tuning(geometry, centre, path, temperature, anchor, null, newLift);
    }

    public boolean isLifted() {
        return lift != null;
    }

    public OptionalInt liftedRank() {
        return lift == null ? OptionalInt.empty() : OptionalInt.of(lift.rank());
    }

    /** Whether moves take the gradient from a state, and leave one in the next. */
    public boolean carriesGradients() {
        return !hasCoarseForces() && !isLifted();
    }
}
