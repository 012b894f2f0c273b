/** Noise beyond the independent Gaussian of known level: its shape, and its unknown levels. */
@NullMarked
package io.infgmc.problem.noise;

import org.jspecify.annotations.NullMarked;
