/** The steady k-epsilon equations of a plane turbulent jet, with the field C_mu exp(m) as the unknown. */
@NullMarked
package io.infgmc.model.jet;

import org.jspecify.annotations.NullMarked;
