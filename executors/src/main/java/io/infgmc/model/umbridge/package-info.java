/** A forward model behind the UM-Bridge protocol 1.0: JSON over HTTP. */
@NullMarked
package io.infgmc.model.umbridge;

import org.jspecify.annotations.NullMarked;
