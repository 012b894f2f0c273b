/** Solving a scenario at the stored draws of a run, and choosing the measurements that would narrow its answer. */
@NullMarked
package io.infgmc.driver.forecast;

import org.jspecify.annotations.NullMarked;
