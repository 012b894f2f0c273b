/** Random streams that depend on what they are for, and not on who asks first. */
@NullMarked
package io.infgmc.random;

import org.jspecify.annotations.NullMarked;
