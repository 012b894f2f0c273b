/** The forward-model interface. The models that ship are in the packages below. */
@NullMarked
package io.infgmc.model;

import org.jspecify.annotations.NullMarked;
