/** Numbers that are not known, and their priors. */
@NullMarked
package io.infgmc.unknown;

import org.jspecify.annotations.NullMarked;
