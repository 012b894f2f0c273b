/** Fields as rasters with a coordinate reference system, in GeoTIFF and ESRI ASCII. */
@NullMarked
package io.infgmc.jobs.gis;

import org.jspecify.annotations.NullMarked;
