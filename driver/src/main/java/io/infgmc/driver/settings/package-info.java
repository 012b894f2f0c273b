/** The sampler's settings: their keys, defaults and checks. */
@NullMarked
package io.infgmc.driver.settings;

import org.jspecify.annotations.NullMarked;
