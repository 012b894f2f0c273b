/** A smooth, anisotropic prior on a rectangle, as a cosine series. */
@NullMarked
package io.infgmc.prior.cosine;

import org.jspecify.annotations.NullMarked;
