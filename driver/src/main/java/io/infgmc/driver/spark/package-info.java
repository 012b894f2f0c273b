/** Running tasks on Spark, each with an open solver. */
@NullMarked
package io.infgmc.driver.spark;

import org.jspecify.annotations.NullMarked;
