/** Many adaptive chains: their starts, rounds of warm-up, and sampling. */
@NullMarked
package io.infgmc.driver.mcmc;

import org.jspecify.annotations.NullMarked;
