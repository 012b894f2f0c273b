package io.infgmc.driver.subspace;

import io.infgmc.driver.spark.Task;
import java.util.List;

/**
 * Some fields, which need not pass through the driver.
 *
 * @param items what a task gets for each field
 * @param reader gives an item's field, on an executor
 */
public record Fields<T>(List<T> items, Task<T, double[]> reader) {}
