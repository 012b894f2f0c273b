/** Summaries and convergence diagnostics of one coordinate's draws. */
@NullMarked
package io.infgmc.diagnostics;

import org.jspecify.annotations.NullMarked;
