package io.infgmc.problem;

import java.io.Serializable;

/**
 * What one observation measures, and when. It serves the outputs alone.
 *
 * @param quantity such as head or drawdown
 * @param experiment empty if there is only one
 * @param boundary that of a flow, whose position is then a mere point on it; otherwise empty
 * @param time NaN in a steady state
 */
public record Circumstance(String quantity, String experiment, String boundary, double time) implements Serializable {}
