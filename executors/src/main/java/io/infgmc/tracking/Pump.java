package io.infgmc.tracking;

import java.io.Serializable;

/**
 * A source, or with a negative rate a pumping well.
 *
 * @param name empty if it has none
 * @param spread the sd of a Gaussian; 0 for a point
 * @param isClipped whether the part of that Gaussian beyond the mesh is lost, and not made up within it
 */
public record Pump(String name, double[] position, double rate, double spread, boolean isClipped)
        implements Serializable {}
