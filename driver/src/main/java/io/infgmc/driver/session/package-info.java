/** What MCMC and SMC share while they run: checkpoints, clocks and warnings. */
@NullMarked
package io.infgmc.driver.session;

import org.jspecify.annotations.NullMarked;
