/** The Java entry point. */
@NullMarked
package io.infgmc;

import org.jspecify.annotations.NullMarked;
