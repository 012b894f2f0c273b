/** The files of a run folder, and reading them without Spark. */
@NullMarked
package io.infgmc.driver.folder;

import org.jspecify.annotations.NullMarked;
