package io.infgmc.jobs.config;

import io.infgmc.model.ForwardModel;
import java.util.List;

/** Makes one type of model from its keys. */
interface Binding {
    /** The keys that {@link #bind} may read. */
    List<String> keys();

    ForwardModel bind(Values values, DataSection data);
}
