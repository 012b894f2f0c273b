/** A multifrontal LU factorisation of unsymmetric sparse matrices, and the Krylov method that it preconditions. */
@NullMarked
package io.infgmc.linalg.lu;

import org.jspecify.annotations.NullMarked;
