package io.infgmc.driver.checkpoint;

import io.infgmc.kernel.Tuning;
import java.util.Optional;

/** {@link Tuning} in a checkpoint. */
public record StoredTuning(
        StoredGeometry geometry,
        double[] centre,
        double path,
        double temperature,
        double[] anchor,
        Optional<StoredCorrection> correction,
        Optional<StoredLift> lift) {
    public static StoredTuning of(Tuning live) {
        return new StoredTuning(
                StoredGeometry.of(live.geometry()),
                live.centre(),
                live.path(),
                live.temperature(),
                live.anchor(),
                Optional.ofNullable(live.correction()).map(StoredCorrection::of),
                Optional.ofNullable(live.lift()).map(StoredLift::of));
    }

    public Tuning restore() {
        return new Tuning(
                geometry.restore(),
                centre,
                path,
                temperature,
                anchor,
                correction.map(StoredCorrection::restore).orElse(null),
                lift.map(StoredLift::restore).orElse(null));
    }
}
