package io.infgmc.driver.mcmc;

import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.kernel.AdaptationPart;

/** When in warm-up the chains meet, and what is learnt then. */
final class Schedule {
    private static final int ROUNDS = 12;
    /** In a warm-up of open length. A Hessian costs several iterations, and fewer would hardly move the chains. */
    private static final int SHORTEST_OPEN_ROUND = 8;

    /** Of all chains, in such a round. With fewer, its Spark jobs would take longer than its moves. */
    private static final int FEWEST_OPEN_MOVES = 80;

    /** Fewer chains take rounds no longer than these do, since each round brings them few Hessians. */
    private static final int USUAL_CHAINS = 4;

    /** Lifted moves need no subspace, and it is slow to renew where data are precise. */
    private static final int SHORTEST_LIFTED_ROUND = 20;

    /** An empirical covariance needs draws in one fixed basis, so the subspace stops changing this much sooner. */
    private static final double DILI_BASIS_SHARE = 0.6;

    private final long warmup;
    private final long lag;
    private final long covarianceLag;
    private final long geometryEnd;
    private final long basisEnd;
    private final boolean steersEarly;

    Schedule(Settings settings, ResolvedKernel kernel, long warmup, boolean lifted) {
        boolean estimatesCovariance = kernel.adapts(AdaptationPart.COVARIANCE);
        this.warmup = warmup;
        steersEarly = kernel.isThrifty();
        int worthAJob = kernel.isThrifty() ? FEWEST_OPEN_MOVES / Math.max(USUAL_CHAINS, settings.chains()) : 0;
        int shortest = settings.isOpen(Key.WARMUP)
                ? Math.max(SHORTEST_OPEN_ROUND, worthAJob)
                : lifted ? SHORTEST_LIFTED_ROUND : 1;
        lag = (long) settings.optional(Key.SUBSPACE_LAG).orElse((double) Math.max(shortest, warmup / ROUNDS));
        covarianceLag = estimatesCovariance ? settings.count(Key.COVARIANCE_LAG) : lag;
        geometryEnd = (long) (kernel.geometryShare() * warmup);
        basisEnd = estimatesCovariance ? (long) (DILI_BASIS_SHARE * geometryEnd) : geometryEnd;
    }

    /** The end of the round that begins at an iteration. */
    long roundEndAfter(long iteration) {
        long next = Math.min((iteration / lag + 1) * lag, (iteration / covarianceLag + 1) * covarianceLag);
        return next <= geometryEnd ? next : warmup;
    }

    boolean endsWarmup(long iteration) {
        return iteration == warmup;
    }

    /**
     * Whether chains that lag are looked for after this round: once they have had a third of the time to arrive, and at
     * the end.
     */
    boolean seeksStrays(long iteration) {
        return endsWarmup(iteration)
                || (iteration > 0 && 3 * iteration <= warmup && 3 * roundEndAfter(iteration) > warmup);
    }

    /** Whether a part of adaptation changes the kernel after the round that ends at this iteration. */
    boolean isDue(AdaptationPart part, long iteration) {
        return switch (part) {
            // The last fit is early enough that the rest of warm-up can tune the step to the new forces.
            case COARSE_FORCES ->
                fixesGeometry(iteration) || (steersEarly && iteration > 0 && changesGeometry(iteration));
            case COVARIANCE, GAUSSIAN_FIT -> iteration % covarianceLag == 0 && changesGeometry(iteration);
            case SUBSPACE, WIDENING -> iteration % lag == 0 && iteration <= basisEnd;
            // Only a round that had the final geometry shows how long trajectories should be.
            case PATH -> endsWarmup(iteration) && !changesGeometry(iteration);
            // From the starts, from the first tuned step, and from the path.
            case LIFT -> iteration == 0 || iteration == roundEndAfter(0) || endsWarmup(iteration);
            case ANCHOR -> changesGeometry(iteration);
        };
    }

    private boolean changesGeometry(long iteration) {
        return iteration <= geometryEnd;
    }

    /** Whether the geometry is final once the round that ends here has been pooled. True of exactly one round. */
    boolean fixesGeometry(long iteration) {
        return changesGeometry(iteration) && (endsWarmup(iteration) || !changesGeometry(roundEndAfter(iteration)));
    }

    /**
     * Whether the Hessians so far are dropped: first those at the starts, and then those of chains that had not reached
     * the posterior yet.
     */
    boolean forgets(long iteration) {
        long update = iteration / lag;
        return update == 1 || update == basisEnd / lag / 4;
    }
}
