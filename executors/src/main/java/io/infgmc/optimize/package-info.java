/** Gauss-Newton descent: the MAP point, and starts for chains. */
@NullMarked
package io.infgmc.optimize;

import org.jspecify.annotations.NullMarked;
