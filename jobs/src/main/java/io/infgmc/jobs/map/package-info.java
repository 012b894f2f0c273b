/** The files of the MAP point and its Laplace approximation. */
@NullMarked
package io.infgmc.jobs.map;

import org.jspecify.annotations.NullMarked;
