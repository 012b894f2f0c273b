package io.infgmc.driver.forecast;

/**
 * The chance that water from the start of a travel time ends at one destination, and how long it then takes.
 *
 * @param row the travel time's row in the forecast
 * @param mcse the Monte Carlo error of the probability
 * @param q5 of the time, among the draws that end there; NaN if there are none, or if the water never arrives
 */
public record Arrival(
        int row, String destination, double probability, double mcse, double q5, double q50, double q95) {}
