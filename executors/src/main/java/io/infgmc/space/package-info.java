/** Where the values of a field, and its sensors, stand. */
@NullMarked
package io.infgmc.space;

import org.jspecify.annotations.NullMarked;
