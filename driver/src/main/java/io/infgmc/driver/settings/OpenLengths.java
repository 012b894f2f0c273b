package io.infgmc.driver.settings;

import io.infgmc.problem.Problem;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code sampler.warmup = auto} and {@code sampler.draws = auto} begin with, and the defaults that they bring. */
public record OpenLengths(Settings settings) {
    /** With fewer, each chain is long anyway, and groups would be too small to compare. */
    public static final int MANY_CHAINS = 16;

    public static final int USUAL_ESS = 400;

    /** Of all chains together. */
    private static final int FIRST_WARMUP_MOVES = 480;
    /** Two rounds of 8 iterations for the geometry, and 12 in which a quick chain forgets where it was. */
    private static final int SHORTEST_WARMUP = 28;
    /** Enough for the shortest warm-up to double six times, with two to spare for stray chains. */
    private static final int ATTEMPTS = 9;

    private static final int FEWEST_DRAWS = 16;
    /** A kernel that needs more draws than this for each effective one has another fault than the run's length. */
    private static final int MOST_DRAWS_FOR_ONE = 500;

    private static final int LEAST_CAP = 1000;

    /** With fewer, the usual warm-up costs little, and its second half may yet find a mode or a funnel. */
    private static final int LEAST_UNKNOWNS_FOR_OPEN_WARMUP = 5000;

    /** Whether warm-up has an open length unasked. Unknown numbers and transformed fields settle slowly. */
    boolean suitsWarmup(Problem problem) {
        return settings.isMcmc()
                && settings.isAuto()
                && settings.isDefault(Key.CHAINS)
                && Stream.of(Key.WARMUP, Key.WARMUP_ATTEMPTS, Key.SUBSPACE_LAG, Key.STEP, Key.PATH, Key.LEAPFROG)
                        .noneMatch(settings::isSet)
                && problem.model().hasAdjoint()
                && problem.parameterization().isPlain()
                && problem.dimension() >= LEAST_UNKNOWNS_FOR_OPEN_WARMUP;
    }

    /** Whether chains may share their starts. */
    boolean allowsGroups() {
        return settings.chains() >= MANY_CHAINS && (settings.isOpen(Key.WARMUP) || settings.isOpen(Key.DRAWS));
    }

    Map<Key, String> defaults() {
        Map<Key, String> defaults = new EnumMap<>(Key.class);
        if (allowsGroups()) {
            defaults.put(Key.GROUPS, Integer.toString(groups()));
        }
        if (settings.isOpen(Key.WARMUP)) {
            defaults.put(Key.WARMUP_ATTEMPTS, Integer.toString(ATTEMPTS));
        }
        if (settings.isOpen(Key.DRAWS)) {
            defaults.put(Key.MAX_DRAWS, Integer.toString(Math.max(LEAST_CAP, drawsEach(MOST_DRAWS_FOR_ONE))));
        }
        return defaults;
    }

    /** Large groups show a fainter memory of their starts, and many groups more modes. */
    int groups() {
        if (settings.isSet(Key.GROUPS)) {
            return settings.count(Key.GROUPS);
        }
        return settings.chains() >= 256 ? 16 : Math.min(8, settings.chains() / 4);
    }

    int firstWarmup() {
        return Math.max(SHORTEST_WARMUP, FIRST_WARMUP_MOVES / settings.chains());
    }

    /** Even a good kernel takes about two draws for each effective one. */
    int firstDraws() {
        return Math.min(settings.count(Key.MAX_DRAWS), Math.max(FEWEST_DRAWS, drawsEach(2)));
    }

    private int drawsEach(int forEachEffective) {
        return (int)
                Math.min(Rule.LARGEST_COUNT, Math.ceil(forEachEffective * settings.targetEss() / settings.chains()));
    }
}
