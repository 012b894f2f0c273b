package io.infgmc.jobs.config;

import io.infgmc.driver.Footprint;
import io.infgmc.error.BadInputException;
import java.util.function.Supplier;

/** A problem's memory can be estimated only once it is built, so one too large even to build is caught here. */
final class Heap {
    private Heap() {}

    static <T> T within(Supplier<T> loading) {
        try {
            return loading.get();
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    "This problem does not fit in memory: the heap has "
                            + Footprint.size((double) Runtime.getRuntime().maxMemory())
                            + ". Give Java a larger heap (INFGMC_HEAP, or --driver-memory), or use fewer model.cells or"
                            + " smaller files.",
                    e);
        }
    }
}
