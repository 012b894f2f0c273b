package io.infgmc.driver.checkpoint;

import io.infgmc.store.Extras;
import java.util.List;

/** {@link Extras} in a checkpoint. */
public record StoredExtras(boolean gaussian, int latent, List<String> unknowns) {
    static StoredExtras of(Extras live) {
        return new StoredExtras(live.gaussian(), live.latent(), live.unknowns());
    }

    Extras restore() {
        return new Extras(gaussian, latent, unknowns);
    }
}
