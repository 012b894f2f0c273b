package io.infgmc.model.elliptic;

import java.io.Serializable;

/** A measurement of the head, or of the field itself. */
record Sensor(double x, double y, boolean readsHead) implements Serializable {}
