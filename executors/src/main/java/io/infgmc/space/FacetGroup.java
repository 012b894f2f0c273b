package io.infgmc.space;

import java.io.Serializable;

/**
 * A named set of a mesh's facets: edges in the plane, and triangles in space. They may lie on its boundary or inside it.
 *
 * @param vertices those of each facet in turn, as many to a facet as the mesh has axes
 */
public record FacetGroup(String name, int[] vertices) implements Serializable {}
