package io.infgmc.driver.summary;

import java.util.Arrays;

/**
 * The evidence from independent populations, each of whose estimates is unbiased but for adaptation.
 *
 * @param log the logarithm of their mean
 * @param sd of their logarithms; NaN for one population
 * @param standardError of {@code log}
 */
public record Evidence(double log, double sd, double standardError) {
    public static Evidence of(double[] logs) {
        if (logs.length == 0) {
            return new Evidence(Double.NaN, Double.NaN, Double.NaN);
        }
        double largest = Arrays.stream(logs).max().orElseThrow();
        double log = largest
                + Math.log(Arrays.stream(logs).map(x -> Math.exp(x - largest)).sum() / logs.length);
        double mean = Arrays.stream(logs).sum() / logs.length;
        double sd =
                Math.sqrt(Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).sum() / (logs.length - 1));
        return new Evidence(log, sd, sd / Math.sqrt(logs.length));
    }
}
