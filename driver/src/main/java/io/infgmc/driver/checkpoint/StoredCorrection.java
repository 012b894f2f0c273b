package io.infgmc.driver.checkpoint;

import io.infgmc.posterior.Correction;
import java.util.Optional;

/** {@link Correction} in a checkpoint. */
public record StoredCorrection(double[] offset, double[][] slopes, Optional<Boolean> close) {
    public static StoredCorrection of(Correction live) {
        return new StoredCorrection(live.offset(), live.slopes(), Optional.of(live.close()));
    }

    public Correction restore() {
        return new Correction(offset, slopes, close.orElse(false));
    }
}
