/** Tempered sequential Monte Carlo with independent populations. */
@NullMarked
package io.infgmc.driver.smc;

import org.jspecify.annotations.NullMarked;
