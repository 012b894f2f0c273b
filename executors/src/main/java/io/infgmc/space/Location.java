package io.infgmc.space;

import java.io.Serializable;

/** A position within a mesh: its cell, and the weights of that cell's corners. */
public record Location(int cell, double[] barycentric) implements Serializable {}
