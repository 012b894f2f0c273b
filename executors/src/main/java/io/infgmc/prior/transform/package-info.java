/** Maps from a Gaussian field to the field that a model sees. */
@NullMarked
package io.infgmc.prior.transform;

import org.jspecify.annotations.NullMarked;
