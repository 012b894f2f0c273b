package io.infgmc.model.elliptic;

import io.infgmc.tracking.Pump;

/** A source at or around one place, where a path can end. */
interface LocalSource extends Source {
    Pump asPump(String name);
}
