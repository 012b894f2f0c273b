/** The membrane benchmark of Aristoff and Bangerth, SIAM Review 65(4), 2023. */
@NullMarked
package io.infgmc.model.membrane;

import org.jspecify.annotations.NullMarked;
