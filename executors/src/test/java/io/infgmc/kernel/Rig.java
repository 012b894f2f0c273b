package io.infgmc.kernel;

import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.LocalGeometry.Eigensolver;
import io.infgmc.geometry.RandomizedEigensolver;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.KernelType.Metric;
import io.infgmc.kernel.Variant.Option;
import io.infgmc.lift.Lift;
import io.infgmc.lift.LiftSurvey;
import io.infgmc.posterior.Discrepancy;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.toy.Toy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;

/** A variant opened on a toy, with a geometry such as warm-up might find. */
record Rig(Variant variant, Toy toy, Target target, KernelSpec spec, Tuning tuning, Kernel kernel) {
    private static final double DIFFERENCE_STEP = 1e-3;

    static Rig of(Variant variant, Toy toy, int rank) {
        return of(variant, toy, new Truncation(0, rank), 1);
    }

    static Rig of(Variant variant, Toy toy, Truncation truncation, double temperature) {
        Target target = toy.open(variant.offer());
        KernelType type = variant.type();
        Truncation kept =
                type.metric() == Metric.FULL ? new Truncation(truncation.threshold(), Integer.MAX_VALUE) : truncation;
        boolean oneStep = !type.isHamiltonian();
        int leapfrog = variant.has(Option.LEAPFROG) ? 3 : 0;
        KernelSpec spec = new KernelSpec(
                type,
                variant.subspaceGradient(),
                variant.complementGradient(),
                oneStep ? 1 : leapfrog,
                variant.has(Option.PRIOR_BASED),
                0,
                new LocalGeometry(variant.eigensolver(), kept, DIFFERENCE_STEP, 1),
                true,
                true);
        Tuning tuning = tuning(variant, toy, target, truncation, temperature);
        if (variant.has(Option.COARSE)) {
            List<double[]> fields = OneStep.exactDraws(toy, 0, 3);
            tuning = tuning.withCoarseForces(Discrepancy.at(target, fields).correction(fields))
                    // Beyond a quarter turn, refined-hmc takes further tries.
                    .withPath(spec.refinesSteps() ? 1.75 : tuning.path());
        }
        if (variant.has(Option.PARTLY_LIFTED)) {
            double[][] responses = LiftSurvey.responses(target, spec.local(), toy.mean(), temperature);
            Lift lift = LiftSurvey.of(List.<double[][]>of(responses), 1);
            tuning = tuning.withLift(
                    new Lift(lift.directions(), LiftSurvey.volumeSlope(target, lift, toy.mean(), temperature)));
        }
        return new Rig(variant, toy, target, spec, tuning, spec.open(target, tuning));
    }

    private static Tuning tuning(Variant variant, Toy toy, Target target, Truncation truncation, double temperature) {
        Tuning none = Tuning.of(Geometry.NONE, toy.mean()).withTemperature(temperature);
        if (variant.has(Option.PRIOR_BASED)) {
            Geometry modes = RandomizedEigensolver.priorModes(target, truncation.maxRank(), 1);
            return none.withGeometry(modes, new double[modes.rank()]);
        }
        if (variant.type().metric() != Metric.GLOBAL) {
            return none;
        }
        LocalGeometry local = new LocalGeometry(Eigensolver.EXACT, Truncation.NONE, DIFFERENCE_STEP, 1);
        RandomGenerator random = new SplittableRandom(1);
        Target withAdjoint = toy.open(Toy.Offer.BOTH);
        Curvature pooled = Curvature.merge(
                Stream.generate(() -> local.curvature(withAdjoint, toy.priorDraw(random)))
                        .limit(8)
                        .toList(),
                truncation);
        Geometry geometry = pooled.geometry().tempered(temperature);
        if (variant.has(Option.EMPIRICAL) && geometry.rank() > 0) {
            geometry = geometry.withCovariance(roughCovariance(geometry));
        }
        return none.withGeometry(geometry, pooled.newtonPoint(geometry, toy.mean(), temperature));
    }

    private static double[][] roughCovariance(Geometry geometry) {
        int rank = geometry.rank();
        double[][] covariance = new double[rank][rank];
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < rank; j++) {
                covariance[i][j] = (i == j ? 1 : 0.3) * Math.sqrt(geometry.variance(i) * geometry.variance(j));
            }
        }
        covariance[rank - 1][rank - 1] = 1.1;
        return covariance;
    }

    /** The same with another global geometry. */
    Rig withGeometry(Geometry geometry) {
        Tuning changed = tuning.withGeometry(geometry, new double[geometry.rank()]);
        return new Rig(variant, toy, target, spec, changed, spec.open(target, changed));
    }

    State state(double[] field) {
        return target.solve(field).state(spec.usesGradient());
    }

    /**
     * The longest h of 1, ½, ¼, … at which 40% of proposals from these fields pass, so that both outcomes matter.
     * Stochastic Newton keeps its own h = 4 wherever 20% pass.
     */
    double stepFor(List<double[]> fields) {
        RandomGenerator random = new SplittableRandom(1);
        double step = variant.type() == KernelType.STOCHASTIC_NEWTON ? 4 : 1;
        while (step > 1e-3) {
            double acceptance = 0;
            for (double[] field : fields) {
                acceptance += kernel.transition(state(field), step, random).acceptance() / fields.size();
            }
            if (acceptance > (step == 4 ? 0.2 : 0.4)) {
                break;
            }
            step /= 2;
        }
        return step;
    }

    /** A trajectory whose velocity is K^½ times this whitened noise. */
    Trajectory launch(double[] field, RealVector noise) {
        Trajectory trajectory = ((GeometricKernel) kernel).trajectory(state(field), toy.colour(noise));
        trajectory.precondition();
        return trajectory;
    }

    /** The whitened position. */
    RealVector position(Trajectory trajectory) {
        return toy.whiten(trajectory.point().state().field());
    }
}
