/** An opened problem: what kernels and geometry evaluate, with its solves counted. */
@NullMarked
package io.infgmc.posterior;

import org.jspecify.annotations.NullMarked;
