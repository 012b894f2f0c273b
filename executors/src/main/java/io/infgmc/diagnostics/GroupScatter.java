package io.infgmc.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How one figure of each chain varies, where chain c belongs to group c mod K.
 *
 * @param between the variance of the groups' means
 * @param within the mean variance among the chains of a group
 */
public record GroupScatter(double between, double within) {
    public static GroupScatter of(double[] byChain, int groups) {
        double[] means = new double[groups];
        double within = 0;
        for (int group = 0; group < groups; group++) {
            double[] members = IntStream.iterate(group, chain -> chain < byChain.length, chain -> chain + groups)
                    .mapToDouble(chain -> byChain[chain])
                    .toArray();
            means[group] = Descriptives.mean(members, members.length);
            within += variance(members) / groups;
        }
        return new GroupScatter(variance(means), within);
    }

    /** The sample variance; NaN of one value. */
    public static double variance(double[] values) {
        return Descriptives.squaredDeviations(values, values.length, Descriptives.mean(values, values.length))
                / (values.length - 1);
    }

    /** The mean of some values, in its standard errors. */
    public static double studentised(double[] values) {
        return Arrays.stream(values).sum() / Math.sqrt(values.length * variance(values));
    }
}
