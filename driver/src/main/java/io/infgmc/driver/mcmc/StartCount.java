package io.infgmc.driver.mcmc;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.optimize.Iterate;
import io.infgmc.problem.Problem;
import java.util.List;

/** How many starts are fitted. More of them find more modes, and delay every chain. */
record StartCount(Session session, Settings settings) {
    /** A mode that draws a fifth of the starts is missed by so many less than once in a thousand runs. */
    private static final int MOST_STARTS = 32;

    /**
     * Solves for the starts, for each move of warm-up. A solve of few unknowns is mostly quick, and there modes are
     * common.
     */
    private static final int ALLOWANCE = 1;

    private static final int FEW_UNKNOWNS = 100;
    private static final int ALLOWANCE_FOR_FEW = 16;
    /** Many short chains have cores to spare. They fit all their starts at once, unless a Hessian takes more solves. */
    private static final int CHEAP_HESSIAN = 200;

    /** Those that are fitted before anything is known of their cost. More chains than this share them. */
    int first() {
        if (!session.kernel().helpsItself()) {
            return settings.chains();
        }
        if (settings.isSet(Key.STARTS)) {
            return settings.count(Key.STARTS);
        }
        if (!settings.isNested()) {
            return Math.min(settings.chains(), MOST_STARTS);
        }
        Problem problem = session.problem();
        boolean cheap = problem.model().hasAdjoint()
                || session.kernel().hessians().directions().solves(problem) <= CHEAP_HESSIAN;
        int searched = problem.dimension() <= FEW_UNKNOWNS ? MOST_STARTS : MOST_STARTS / 2;
        return Math.max(settings.groups(), cheap ? searched : 0);
    }

    /** How many in all. It follows the solves that the first starts took, since the clock would not repeat. */
    int wanted(List<Iterate> fitted) {
        if (!session.kernel().helpsItself() || settings.isSet(Key.STARTS) || settings.isNested()) {
            return first();
        }
        int chains = first();
        double each = fitted.stream()
                        .limit(chains)
                        .mapToLong(Iterate::solves)
                        .average()
                        .orElseThrow()
                + session.hessians().solvesOfWeighing();
        int allowance = session.problem().dimension() <= FEW_UNKNOWNS ? ALLOWANCE_FOR_FEW : ALLOWANCE;
        int affordable = (int) Math.min(MOST_STARTS, (double) allowance * chains * usualWarmup() / each);
        // A few more would find little, and yet delay every chain.
        return affordable >= 3 * chains ? affordable : chains;
    }

    /** A warm-up of open length begins short, but a mode is worth as much to it. */
    private int usualWarmup() {
        return settings.isOpen(Key.WARMUP)
                ? Integer.parseInt(Key.WARMUP.defaultValue().orElseThrow())
                : settings.warmup();
    }
}
