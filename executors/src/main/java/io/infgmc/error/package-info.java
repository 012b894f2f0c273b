/** The failures that callers tell apart. Anything else that is thrown is a bug. */
@NullMarked
package io.infgmc.error;

import org.jspecify.annotations.NullMarked;
