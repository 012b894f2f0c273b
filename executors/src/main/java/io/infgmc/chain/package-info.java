/** Advancing one chain or particle, and what it learns on the way. */
@NullMarked
package io.infgmc.chain;

import org.jspecify.annotations.NullMarked;
