/** Lagrange elements of degree 1 and 2 on triangles and tetrahedra, and the matrices that they make. */
@NullMarked
package io.infgmc.fem;

import org.jspecify.annotations.NullMarked;
