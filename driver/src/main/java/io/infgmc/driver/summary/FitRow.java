package io.infgmc.driver.summary;

import io.infgmc.problem.Role;

/**
 * A row of {@code fit.csv}; docs/outputs.md says what each column means. An undefined figure is NaN.
 *
 * @param sd of the noise, with an unknown level at its posterior median
 * @param residual the value less the predicted mean, over that sd
 * @param looResidual the value against its prediction from the other fitted rows, as a standard normal
 */
public record FitRow(
        String name,
        Role role,
        double value,
        double sd,
        double predictedMean,
        double predictedSd,
        double residual,
        double looResidual,
        double paretoK) {}
