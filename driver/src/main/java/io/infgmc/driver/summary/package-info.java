/** Diagnostics as a Spark job, the verdict, and the summary files. */
@NullMarked
package io.infgmc.driver.summary;

import org.jspecify.annotations.NullMarked;
