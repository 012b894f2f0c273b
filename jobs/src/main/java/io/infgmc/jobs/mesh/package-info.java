/** Meshes for a model: read from a Gmsh file, or made from an outline. */
@NullMarked
package io.infgmc.jobs.mesh;

import org.jspecify.annotations.NullMarked;
