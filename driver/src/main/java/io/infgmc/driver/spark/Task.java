package io.infgmc.driver.spark;

import io.infgmc.posterior.Target;
import java.io.IOException;
import java.io.Serializable;

/** Work on an executor. It may run twice, so its result and its files must depend on its input alone. */
@FunctionalInterface
public interface Task<I, O> extends Serializable {
    O apply(Target target, I input) throws IOException;
}
