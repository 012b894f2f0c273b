package io.infgmc.jobs.check;

import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.EnsembleSize;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.geometry.Directions;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.ModeSurvey;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.problem.Problem;

/**
 * The seconds of one core that a run may take. It is a range because tuning decides the length of trajectories, and the
 * data decide the number of SMC's temperatures and of the modes that a model without an adjoint needs.
 */
public record TimeEstimate(double least, double most) {
    /** What a run decides for itself, and how much the sampler's own work adds to the model's and the prior's. */
    private record Guess(double tunedSteps, double smcMoves, boolean fewModes, double overhead) {}

    private static final Guess EASY = new Guess(2, 15, true, 1);
    private static final Guess HARD = new Guess(10, 100, false, 2);
    private static final int SUBSPACE_UPDATES = 12;

    public static TimeEstimate of(Problem problem, Settings settings, Timing timing) {
        TimeEstimate whole = unbounded(problem, settings, timing);
        double budgeted = (double) new Budget(settings).left(0) * (timing.forward() + timing.prior());
        return new TimeEstimate(Math.min(whole.least, budgeted), Math.min(whole.most, HARD.overhead() * budgeted));
    }

    /** As if there were no {@code sampler.max-solves}. */
    static TimeEstimate unbounded(Problem problem, Settings settings, Timing timing) {
        return new TimeEstimate(seconds(problem, settings, timing, EASY), seconds(problem, settings, timing, HARD));
    }

    private static double seconds(Problem problem, Settings settings, Timing timing, Guess guess) {
        if (settings.isEnsemble()) {
            return guess.overhead()
                    * ((double) new EnsembleSize(settings).solves() * timing.forward()
                            + settings.draws() * timing.prior());
        }
        ResolvedKernel resolved = Kernels.of(settings, problem);
        KernelSpec kernel = resolved.spec();
        double solve = problem.model().hasAdjoint() ? timing.adjoint() + timing.prior() : timing.forward();
        LocalGeometry hessians = resolved.hessians();
        if (guess.fewModes() && ModeSurvey.isNeeded(problem, hessians.directions())) {
            hessians = hessians.withDirections(Directions.fewest(problem));
        }
        double hessian = solve * hessians.source(problem).solves(problem);
        double step = timing.forward()
                + (kernel.usesGradient() ? timing.adjoint() + timing.prior() : 0)
                + (kernel.type().isPositionDependent() ? hessian : 0);
        double steps = kernel.leapfrog() == 0 ? guess.tunedSteps() : (kernel.leapfrog() + 1) / 2.0;
        double iterations = settings.isSmc()
                ? settings.draws() * guess.smcMoves()
                : settings.warmup() + (double) settings.draws() * settings.count(Key.THIN);
        double subspace = resolved.adapts(AdaptationPart.SUBSPACE) ? SUBSPACE_UPDATES * hessian : 0;
        return guess.overhead() * settings.chains() * (subspace + iterations * (timing.prior() + steps * step));
    }
}
