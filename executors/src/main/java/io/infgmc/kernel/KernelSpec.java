package io.infgmc.kernel;

import io.infgmc.geometry.LocalGeometry;
import io.infgmc.posterior.Target;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/**
 * The part of a kernel that the settings fix.
 *
 * @param subspaceGradient γr
 * @param complementGradient γ⊥
 * @param leapfrog I, for a count drawn from 1..I; or 0, for the count that covers the tuning's path
 * @param priorBased whether a local geometry is sought within the tuning's subspace
 * @param complementStep DILI's h⊥; or 0, to have it follow the step
 * @param steadyCoarsePath whether paths with coarse forces vary less than others
 * @param furtherTries whether such a path goes on if its end is rejected
 */
public record KernelSpec(
        KernelType type,
        boolean subspaceGradient,
        boolean complementGradient,
        int leapfrog,
        boolean priorBased,
        double complementStep,
        LocalGeometry local,
        boolean steadyCoarsePath,
        boolean furtherTries)
        implements Serializable {

    /** A kernel that treats coarse forces like any others. */
    public KernelSpec(
            KernelType type,
            boolean subspaceGradient,
            boolean complementGradient,
            int leapfrog,
            boolean priorBased,
            double complementStep,
            LocalGeometry local) {
        this(type, subspaceGradient, complementGradient, leapfrog, priorBased, complementStep, local, false, false);
    }

    /** A kernel with its defaults. */
    public static KernelSpec of(KernelType type, LocalGeometry local) {
        return new KernelSpec(
                type,
                type.subspaceGradient(),
                type.complementGradient(),
                type.defaultLeapfrog(),
                false,
                0,
                local,
                true,
                true);
    }

    public boolean usesGradient() {
        return subspaceGradient || complementGradient;
    }

    /** Whether proposals are pulled towards {@link Tuning#centre}, in place of a gradient. */
    public boolean isCentred() {
        return type == KernelType.CENTRED_PCN;
    }

    /** Whether a trajectory whose energy varies too much is followed again with shorter steps. */
    public boolean refinesSteps() {
        return type == KernelType.REFINED_HMC;
    }

    /** Whether {@link #furtherTries} apply to this kernel. */
    public boolean takesFurtherTries() {
        return furtherTries && refinesSteps();
    }

    /** Whether one move can cross the posterior in all directions. */
    public boolean crossesInOneMove() {
        return leapfrog == 0 && complementGradient && type.metric() == KernelType.Metric.GLOBAL;
    }

    /** The acceptance rate that suits this kind of proposal. */
    public double defaultAcceptance() {
        if (!usesGradient()) {
            return isCentred() || type == KernelType.MIXED_PCN ? 0.4 : 0.25;
        }
        if (type.isPositionDependent()) {
            // Where the geometry depends on position, the error in energy grows with the distance moved. That is how a
            // random walk behaves, and so a low target suits.
            return 0.4;
        }
        if (leapfrog == 1) {
            return 0.6;
        }
        // A high target keeps the step short enough for the most sharply curved parts of the posterior, where chains
        // would otherwise stick. A widened geometry proposes faster motion through those parts, and so needs a shorter
        // step still.
        return type.adaptation().contains(AdaptationPart.WIDENING) ? 0.9 : 0.87;
    }

    /** The kernel on an open problem. Its states need their gradient if {@link #usesGradient}. */
    public Kernel open(Target target, Tuning tuning) {
        target.anchor(tuning.anchor());
        if (type == KernelType.LIFTED || tuning.isLifted()) {
            return new LiftedKernel(target, this, tuning);
        }
        if (tuning.hasCoarseForces()) {
            target.coarse().anchor(tuning.anchor());
        }
        return hasScales(target) ? new GivenScales(target, this, tuning) : plain(target, tuning);
    }

    /** {@link Conditionals#standardizer}, which here shares its work with the kernel. */
    public UnaryOperator<double[]> standardizer(Target target, Tuning tuning) {
        return hasScales(target)
                ? GivenScales.shared(target, this, tuning).conditionals()::standardized
                : UnaryOperator.identity();
    }

    private static boolean hasScales(Target target) {
        return target.problem().parameterization().hasScales();
    }

    /** The kernel that treats all of the sampled vector alike. */
    Kernel plain(Target target, Tuning tuning) {
        if (tuning.hasCoarseForces()) {
            return new MixedForcesKernel(target, this, tuning, null);
        }
        if (type == KernelType.MIXED_PCN) {
            return new MixedPcnKernel(target, tuning);
        }
        return type.isDili() ? new DiliKernel(target, this, tuning) : new GeometricKernel(target, this, tuning);
    }
}
