package io.infgmc.driver.summary;

import java.util.List;

/**
 * Whether a run can be trusted.
 *
 * @param faults why not, each with what to do; none if it has converged
 */
record Verdict(List<String> faults, double rHatLimit) {}
