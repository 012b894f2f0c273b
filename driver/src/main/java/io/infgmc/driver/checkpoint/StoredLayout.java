package io.infgmc.driver.checkpoint;

import io.infgmc.store.DrawLayout;
import java.util.Optional;

/** {@link DrawLayout} in a checkpoint. */
public record StoredLayout(
        int chains, int blockDraws, int nodes, int observations, int directions, Optional<StoredExtras> extras) {
    public static StoredLayout of(DrawLayout live) {
        return new StoredLayout(
                live.chains(),
                live.blockDraws(),
                live.nodes(),
                live.observations(),
                live.directions(),
                Optional.ofNullable(live.extras()).map(StoredExtras::of));
    }

    public DrawLayout restore() {
        return new DrawLayout(
                chains,
                blockDraws,
                nodes,
                observations,
                directions,
                extras.map(StoredExtras::restore).orElse(null));
    }
}
