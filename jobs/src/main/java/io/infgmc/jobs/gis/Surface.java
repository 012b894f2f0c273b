package io.infgmc.jobs.gis;

import io.infgmc.space.Box;

/** How a field's nodes give a value to each position of a plane. */
interface Surface {
    Box box();

    Stencil at(double x, double y);
}
