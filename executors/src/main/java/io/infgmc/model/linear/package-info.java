/** The forward model that is a matrix. */
@NullMarked
package io.infgmc.model.linear;

import org.jspecify.annotations.NullMarked;
