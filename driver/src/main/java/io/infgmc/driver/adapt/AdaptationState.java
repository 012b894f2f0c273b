package io.infgmc.driver.adapt;

import io.infgmc.adapt.Moments;
import io.infgmc.chain.Tally;
import io.infgmc.driver.subspace.Subspace;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.Tuning;
import io.infgmc.linalg.Dense;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * All that adaptation has learnt.
 *
 * @param tuning what the kernel moves with
 * @param subspace the pooled Hessian's leading directions, before any widening or empirical covariance
 * @param pool the mean of the Hessians so far
 * @param samples the latest fields that show how wide the posterior is
 * @param updates of the subspace so far
 * @param settled whether the subspace is final
 * @param moments of the coordinates in the subspace, since it last changed
 * @param report on the latest round alone; checkpoints leave it out
 */
public record AdaptationState(
        Tuning tuning,
        Geometry subspace,
        Curvature pool,
        List<double[]> samples,
        int updates,
        boolean settled,
        Moments moments,
        Report report) {
    /**
     * What adaptation did in one round.
     *
     * @param cost its solves, and the fields at which they failed
     * @param path those of its solves that had to follow one another
     * @param subspaceChanged whether the kernel got a new subspace
     * @param distance the Förstner distance by which that moved; NaN where it was not measured
     * @param newStep the step to go on with, if the kernel has become another
     * @param notices for the user
     */
    public record Report(
            Tally cost,
            long path,
            boolean subspaceChanged,
            double distance,
            OptionalDouble newStep,
            List<String> notices) {
        public static final Report NOTHING =
                new Report(Tally.ZERO, 0, false, Double.NaN, OptionalDouble.empty(), List.of());

        Report plus(long solves, long serial, long failures) {
            return new Report(
                    cost.plus(Tally.ofSolves(solves, failures)),
                    path + serial,
                    subspaceChanged,
                    distance,
                    newStep,
                    notices);
        }

        Report withNewSubspace(double moved) {
            return new Report(cost, path, true, moved, newStep, notices);
        }

        Report withNewStep(double step) {
            return new Report(cost, path, subspaceChanged, distance, OptionalDouble.of(step), notices);
        }

        Report withNotice(String notice) {
            return new Report(
                    cost,
                    path,
                    subspaceChanged,
                    distance,
                    newStep,
                    Stream.concat(notices.stream(), Stream.of(notice)).toList());
        }
    }

    /** Before anything is learnt. */
    public static AdaptationState of(Tuning tuning) {
        return of(tuning, Geometry.NONE, Curvature.none(0));
    }

    /** With a subspace, but no samples or moments yet. */
    public static AdaptationState of(Tuning tuning, Geometry subspace, Curvature pool) {
        return new AdaptationState(tuning, subspace, pool, List.of(), 0, false, Moments.NONE, Report.NOTHING);
    }

    /** Whether this round computes Hessians, and so may change the subspace. */
    boolean updatesSubspace(Round round) {
        return !settled && round.isDue(AdaptationPart.SUBSPACE);
    }

    /**
     * The field from which moments are measured. It is near the posterior, or rounding would swamp a small variance.
     */
    public double[] origin() {
        return pool.isEmpty() ? tuning.anchor() : pool.field();
    }

    /**
     * For one more warm-up. A kernel that fits its own Gaussian keeps its subspace, whose Hessians cost it many solves.
     */
    public AdaptationState reopened(boolean keepsSubspace) {
        return new AdaptationState(
                tuning.withExactForces(), subspace, pool, samples, updates, keepsSubspace, moments, report);
    }

    /** Without what only further adaptation would need. */
    public AdaptationState finished() {
        return new AdaptationState(
                tuning, subspace, Curvature.none(0), List.of(), updates, settled, Moments.NONE, report);
    }

    public AdaptationState withTuning(Tuning newTuning) {
        return new AdaptationState(newTuning, subspace, pool, samples, updates, settled, moments, report);
    }

    /** The same with another geometry for the kernel, within the same subspace. */
    AdaptationState withGeometry(Geometry geometry) {
        // The centre stays where it is, in coordinates that may have turned.
        double[] centre = new double[tuning.anchor().length];
        Dense.addCombination(tuning.geometry().basis(), tuning.centre(), centre);
        return withTuning(tuning.withGeometry(geometry, geometry.coordinates(centre)));
    }

    /** The moments are dropped, since they are of coordinates in the old subspace. */
    AdaptationState withSubspace(Subspace found) {
        return new AdaptationState(
                tuning.withGeometry(found.geometry(), found.centre()),
                found.geometry(),
                found.pool(),
                samples,
                updates,
                settled,
                Moments.NONE,
                report);
    }

    AdaptationState withUpdateCounted(boolean last) {
        return new AdaptationState(tuning, subspace, pool, samples, updates + 1, last, moments, report);
    }

    AdaptationState withSamples(List<double[]> newSamples) {
        return new AdaptationState(tuning, subspace, pool, List.copyOf(newSamples), updates, settled, moments, report);
    }

    AdaptationState withMoments(Moments newMoments) {
        return new AdaptationState(tuning, subspace, pool, samples, updates, settled, newMoments, report);
    }

    AdaptationState withReport(Report newReport) {
        return new AdaptationState(tuning, subspace, pool, samples, updates, settled, moments, newReport);
    }
}
