package io.infgmc.jobs.gis;

import java.util.Optional;

/**
 * One figure of a map.
 *
 * @param values one for each node of the field
 */
public record Band(String name, Optional<String> units, double[] values) {}
