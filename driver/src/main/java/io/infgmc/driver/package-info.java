/** A run from its folder to its summary. */
@NullMarked
package io.infgmc.driver;

import org.jspecify.annotations.NullMarked;
