package io.infgmc.space;

import java.io.Serializable;

/** A named place that maps show, such as a well. */
public record Marker(String name, double[] position) implements Serializable {}
