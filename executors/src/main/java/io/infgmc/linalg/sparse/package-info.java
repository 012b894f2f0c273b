/** Sparse Cholesky factorisation of a sum of element matrices. Congruent patches of the mesh are condensed side by side, one in each vector lane; the skeleton between them is factorised by the multifrontal method. */
@NullMarked
package io.infgmc.linalg.sparse;

import org.jspecify.annotations.NullMarked;
