package io.infgmc.driver.mcmc;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;

/** When in warm-up the chains meet, and what is learnt then. */
final class Schedule {
    private static final int ROUNDS = 12;

    /** The rest of the warm-up tunes the step and the path to the final geometry. */
    private static final double GEOMETRY_SHARE = 0.7;

    /** DILI's covariance needs a stretch in which the basis stays. */
    private static final double DILI_BASIS_SHARE = 0.6;

    private final long warmup;
    private final long lag;
    private final long covarianceLag;
    private final long geometryEnd;
    private final long basisEnd;

    Schedule(Settings settings) {
        boolean dili = settings.kernel().isDili();
        warmup = settings.count(Key.WARMUP);
        lag = (long) settings.optional(Key.SUBSPACE_LAG).orElse((double) Math.max(1, warmup / ROUNDS));
        covarianceLag = dili ? settings.count(Key.COVARIANCE_LAG) : lag;
        boolean pathIsSet =
                settings.kernel().defaultLeapfrog() > 0 || settings.isSet(Key.LEAPFROG) || settings.isSet(Key.PATH);
        geometryEnd = pathIsSet && Kernels.fixedStep(settings).isPresent() ? warmup : (long) (GEOMETRY_SHARE * warmup);
        basisEnd = dili ? (long) (DILI_BASIS_SHARE * geometryEnd) : geometryEnd;
    }

    /** The end of the round that begins at an iteration. */
    long roundEndAfter(long iteration) {
        long next = Math.min((iteration / lag + 1) * lag, (iteration / covarianceLag + 1) * covarianceLag);
        return next <= geometryEnd ? next : warmup;
    }

    boolean endsWarmup(long iteration) {
        return iteration == warmup;
    }

    boolean measuresPath(long iteration) {
        return endsWarmup(iteration) && !changesGeometry(iteration);
    }

    boolean changesGeometry(long iteration) {
        return iteration <= geometryEnd;
    }

    /** Whether the geometry is final once the round that ends here has been pooled. True of exactly one round. */
    boolean fixesGeometry(long iteration) {
        return changesGeometry(iteration) && (endsWarmup(iteration) || !changesGeometry(roundEndAfter(iteration)));
    }

    boolean updatesBasis(long iteration) {
        return iteration % lag == 0 && iteration <= basisEnd;
    }

    boolean updatesCovariance(long iteration) {
        return iteration % covarianceLag == 0 && changesGeometry(iteration);
    }

    /** Whether the Hessians so far are dropped: those of the starts, and then those of chains still on their way. */
    boolean forgets(long iteration) {
        long update = iteration / lag;
        return update == 1 || update == basisEnd / lag / 4;
    }
}
