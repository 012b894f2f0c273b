/**
 * Vecchia's approximation of a correlation function on any points: each point, from coarse to fine, is conditioned on a
 * few earlier ones.
 *
 * <p>These rules define the prior of a stored run, so they must not change. They also make choices by comparing numbers,
 * so all arithmetic here has a fixed order and gives the same bits on every CPU.
 */
@NullMarked
package io.infgmc.prior.neighbours;

import org.jspecify.annotations.NullMarked;
