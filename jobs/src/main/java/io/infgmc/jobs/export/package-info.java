/** Results in the formats of other tools: fields as VTU or as rasters, and draws as CSV. */
@NullMarked
package io.infgmc.jobs.export;

import org.jspecify.annotations.NullMarked;
