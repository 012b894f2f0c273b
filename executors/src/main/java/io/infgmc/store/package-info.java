/** Draws, particles and checkpoints on disk. */
@NullMarked
package io.infgmc.store;

import org.jspecify.annotations.NullMarked;
