/** Turns a configuration and the files that it names into a problem. {@link io.infgmc.jobs.config.Setup} is the way in. */
@NullMarked
package io.infgmc.jobs.config;

import org.jspecify.annotations.NullMarked;
