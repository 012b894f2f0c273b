/** Sparse Cholesky factorisation on any mesh: a nested dissection of its graph, then dense blocks of columns that update the later ones in place. */
@NullMarked
package io.infgmc.linalg.frontal;

import org.jspecify.annotations.NullMarked;
