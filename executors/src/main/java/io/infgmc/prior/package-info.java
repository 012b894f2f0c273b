/** Gaussian priors, each known by two operations: draw, and apply the covariance. */
@NullMarked
package io.infgmc.prior;

import org.jspecify.annotations.NullMarked;
