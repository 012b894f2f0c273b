/** Confined groundwater flow, or any other diffusion, on a mesh: steady or transient, in the plane or in space. */
@NullMarked
package io.infgmc.model.diffusion;

import org.jspecify.annotations.NullMarked;
