/** The transition kernels. */
@NullMarked
package io.infgmc.kernel;

import org.jspecify.annotations.NullMarked;
