/** The surface on which very precise data hold a posterior, and exact motion along it. */
@NullMarked
package io.infgmc.lift;

import org.jspecify.annotations.NullMarked;
