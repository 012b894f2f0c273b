package io.infgmc.driver.subspace;

import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;

/**
 * The global likelihood-informed subspace after an update.
 *
 * @param pool the mean curvature, untempered, with weak directions that later updates may strengthen
 * @param geometry its directions in use, tempered
 * @param centre the posterior mean of their coordinates, by one Newton step
 * @param solves what the update cost
 * @param failures the fields at which no Hessian could be had
 */
public record Subspace(Curvature pool, Geometry geometry, double[] centre, long solves, long failures) {}
