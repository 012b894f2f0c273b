/** What a running job tells its caller. */
@NullMarked
package io.infgmc.driver.progress;

import org.jspecify.annotations.NullMarked;
