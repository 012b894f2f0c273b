/** Low-rank Gauss-Newton geometry: local, prior-based and merged. */
@NullMarked
package io.infgmc.geometry;

import org.jspecify.annotations.NullMarked;
