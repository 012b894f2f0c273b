package io.infgmc.driver.settings;

import io.infgmc.problem.Problem;
import java.util.Map;
import java.util.Optional;

/** The smoother's members and iterations where they are not given, and what it can be asked to do. */
public record EnsembleSize(Settings settings) {
    public static final int FEWEST_MEMBERS = 10;

    /** The driver decomposes a matrix of up to this order in each round, and stores two. */
    public static final int MOST_MEMBERS = 2000;

    static final int MOST_ITERATIONS = 50;

    private static final int USUAL_MEMBERS = 400;
    private static final int USUAL_ITERATIONS = 4;

    /** A small budget gives up iterations, down to this many, before it gives up members below the next figure. */
    private static final int FEW_ITERATIONS = 2;

    private static final int FEW_MEMBERS = 100;

    /** The rest of a budget is for the replacements of failed members. */
    private static final double PLANNED_SHARE = 0.95;

    Map<Key, String> defaults() {
        return Map.of(Key.MEMBERS, Integer.toString(members()), Key.ITERATIONS, Integer.toString(iterations()));
    }

    /** Those of a whole run in which no member fails. */
    public long solves() {
        return (iterations() + 1L) * members();
    }

    private int iterations() {
        if (settings.isSet(Key.ITERATIONS)) {
            return settings.count(Key.ITERATIONS);
        }
        long rounds = planned() / (settings.isSet(Key.MEMBERS) ? settings.count(Key.MEMBERS) : FEW_MEMBERS);
        return (int) Math.max(FEW_ITERATIONS, Math.min(USUAL_ITERATIONS, rounds - 1));
    }

    private int members() {
        if (settings.isSet(Key.MEMBERS)) {
            return settings.count(Key.MEMBERS);
        }
        if (!settings.isSet(Key.MAX_SOLVES)) {
            return USUAL_MEMBERS;
        }
        int rounds = iterations() + 1;
        if (planned() / rounds < FEWEST_MEMBERS) {
            throw new BadSettingException(
                    Key.MAX_SOLVES,
                    "sampler.max-solves is too small for " + rounds + " rounds of " + FEWEST_MEMBERS
                            + " members. Raise it to " + (int) Math.ceil(rounds * FEWEST_MEMBERS / PLANNED_SHARE)
                            + " or more.");
        }
        return (int) Math.min(MOST_MEMBERS, planned() / rounds);
    }

    private long planned() {
        return (long) (PLANNED_SHARE * (double) new Budget(settings).left(0));
    }

    /** Why the smoother cannot take a problem, with the cure; empty if it can. */
    public static Optional<String> obstacle(Problem problem) {
        if (problem.observations().isEmpty()) {
            return Optional.of(
                    "predictions and data, but this model returns a log density. Have it return its predictions");
        }
        if (problem.parameterization().hasUnknownNoise()) {
            return Optional.of("a known noise level. Give it as a number");
        }
        double[] zeros = new double[problem.model().outputs()];
        // Only Gaussian noise gives the misfit a χ² distribution.
        return problem.likelihood().degreesOfFreedom(zeros, zeros).isPresent()
                ? Optional.empty()
                : Optional.of("Gaussian noise. Remove the heavy tails");
    }

    /** Refuses the smoother for a problem that it cannot take. */
    public void requireFit(Problem problem) {
        if (settings.isEnsemble()) {
            obstacle(problem).ifPresent(need -> {
                throw new BadSettingException(
                        Key.METHOD, "sampler.method = ensemble needs " + need + ", or use mcmc or smc.");
            });
            new Localisation(settings).requireFit(problem);
        }
    }
}
