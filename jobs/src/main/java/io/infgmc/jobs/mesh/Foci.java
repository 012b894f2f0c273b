package io.infgmc.jobs.mesh;

import java.util.List;

/** The places, x and y of each, that a mesh is graded towards. They may repeat, and those outside it are passed over. */
public record Foci(List<double[]> wells, List<double[]> sensors) {}
