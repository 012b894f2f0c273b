/** Travel times in a steady groundwater flow: a flux that conserves water in every cell, and exact paths through it. */
@NullMarked
package io.infgmc.tracking;

import org.jspecify.annotations.NullMarked;
