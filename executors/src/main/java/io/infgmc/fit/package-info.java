/** How well the other data predict each datum, and which data they contradict. */
@NullMarked
package io.infgmc.fit;

import org.jspecify.annotations.NullMarked;
