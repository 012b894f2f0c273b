package io.infgmc.driver.forecast;

/**
 * What a design needs of the joint draws of a forecast's rows f, which have weights w, and of candidates z.
 *
 * @param variance Σ w Var f
 * @param shared Σ w Cov(z, f) Cov(f, z), with a row and a column for each candidate
 * @param candidates Cov z, without noise
 * @param effectiveDraws how many independent draws would give these covariances as well
 */
record Covariances(double variance, double[][] shared, double[][] candidates, double effectiveDraws) {}
