package io.infgmc.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the verdict asks of one coordinate beyond its {@link Marginal}: faults that ranks hide, and that more draws
 * dilute.
 *
 * @param essSpread the effective sample size of the squared deviations, which sets the error of the sd
 * @param kurtosis 3 for a Gaussian, and more for a longer tail
 * @param isHeavyTailed whether every chain by itself shows a tail so heavy that no length of run settles the sd
 * @param strayChain one whose first draws lie where no later ones do; -1 if there is none
 * @param strayDraws about how many of them
 * @param modeOfChain numbers from 0, by rising mean; empty unless the chains have settled in places that do not overlap
 * @param modeMeans the mean in each of those places
 */
public record Mixing(
        double essSpread,
        double kurtosis,
        boolean isHeavyTailed,
        int strayChain,
        int strayDraws,
        int[] modeOfChain,
        double[] modeMeans)
        implements Serializable {
    /** For draws that have no order, or do not vary. */
    public static final Mixing UNKNOWN = new Mixing(Double.NaN, Double.NaN, false, -1, 0, new int[0], new double[0]);

    /** Chains that are apart have an R-hat far above this, so the others need no search. */
    private static final double LEAST_R_HAT_APART = 1.2;

    /** The kurtosis of a squared Gaussian, whose sd a long run does settle. */
    private static final double HEAVY = 15;

    /** From draws indexed by chain and then by iteration, whose marginal is known. */
    public static Mixing of(Diagnostics diagnostics, double[][] byChain, Marginal marginal) {
        return of(diagnostics, byChain, marginal, byChain.length);
    }

    /** A short chain shows no tail, so here each group of chains is asked for its own. */
    static Mixing of(Diagnostics diagnostics, double[][] byChain, Marginal marginal, int groups) {
        if (!(marginal.sd() > 0)) {
            return UNKNOWN;
        }
        double kurtosis = Arrays.stream(byChain)
                        .mapToDouble(chain -> kurtosis(chain, marginal.mean(), marginal.sd()))
                        .sum()
                / byChain.length;
        StrayStart stray = StrayStart.of(byChain);
        Modes modes = marginal.rHat() > LEAST_R_HAT_APART ? Modes.of(byChain) : Modes.NONE;
        return new Mixing(
                diagnostics.essOfSquaredDeviations(byChain),
                kurtosis,
                kurtosis > HEAVY
                        && IntStream.range(0, groups).allMatch(group -> isHeavy(drawsOf(group, groups, byChain))),
                stray.chain(),
                stray.draws(),
                modes.ofChain(),
                modes.means());
    }

    private static double[] drawsOf(int group, int groups, double[][] byChain) {
        return IntStream.iterate(group, chain -> chain < byChain.length, chain -> chain + groups)
                .mapToObj(chain -> byChain[chain])
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static boolean isHeavy(double[] chain) {
        double mean = Descriptives.mean(chain, chain.length);
        return kurtosis(
                        chain,
                        mean,
                        Math.sqrt(Descriptives.squaredDeviations(chain, chain.length, mean) / chain.length))
                > HEAVY;
    }

    private static double kurtosis(double[] chain, double mean, double sd) {
        double unit = 1 / sd;
        double sum = 0;
        for (double value : chain) {
            sum += Descriptives.square(Descriptives.square((value - mean) * unit));
        }
        return sum / chain.length;
    }
}
