/** An ensemble smoother: an approximate posterior from a few rounds of parallel solves, with no derivatives. */
@NullMarked
package io.infgmc.driver.ensemble;

import org.jspecify.annotations.NullMarked;
