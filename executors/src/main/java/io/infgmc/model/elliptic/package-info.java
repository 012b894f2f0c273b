/** Steady flow through a rectangle, -div(exp(u) grad p) = f, on quadratic triangles. */
@NullMarked
package io.infgmc.model.elliptic;

import org.jspecify.annotations.NullMarked;
