package io.infgmc.kernel;

import static io.infgmc.kernel.KernelType.ADR_MHMC;
import static io.infgmc.kernel.KernelType.DILI;
import static io.infgmc.kernel.KernelType.DR_MHMC;
import static io.infgmc.kernel.KernelType.DR_MMALA;
import static io.infgmc.kernel.KernelType.MMALA;
import static io.infgmc.kernel.KernelType.WIDENED_HMC;

import io.infgmc.geometry.LocalGeometry.Eigensolver;
import io.infgmc.toy.Toy.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A kernel with one choice of its options. */
record Variant(KernelType type, boolean subspaceGradient, boolean complementGradient, Set<Option> options) {
    enum Option {
        PRIOR_BASED,
        RANDOMIZED,
        /** The count of steps is drawn from 1..3, and does not follow from a path. */
        LEAPFROG,
        /** The geometry comes from a covariance, which exceeds the prior's in one direction. */
        EMPIRICAL,
        /** Forces come from a model that is wrong by a good part of the noise. */
        COARSE,
        /** Only one direction of the data is lifted, and a constant stands in for the force of its volume. */
        PARTLY_LIFTED,
        LOG_LIKELIHOOD,
        NO_TANGENT
    }

    static Variant of(KernelType type, Option... options) {
        return of(type, type.subspaceGradient(), type.complementGradient(), options);
    }

    static Variant of(KernelType type, boolean subspaceGradient, boolean complementGradient, Option... options) {
        Set<Option> chosen = EnumSet.noneOf(Option.class);
        chosen.addAll(Arrays.asList(options));
        return new Variant(type, subspaceGradient, complementGradient, chosen);
    }

    /** Every kernel with its defaults, and each option on a kernel that takes it. */
    static List<Variant> all() {
        List<Variant> all = new ArrayList<>();
        for (KernelType type : KernelType.values()) {
            all.add(of(type));
        }
        for (KernelType type : List.of(DR_MHMC, ADR_MHMC)) {
            all.add(of(type, true, true, Option.LEAPFROG));
            all.add(of(type, false, true, Option.LEAPFROG));
            all.add(of(type, false, false, Option.LEAPFROG));
        }
        all.add(of(DR_MMALA, Option.PRIOR_BASED));
        all.add(of(DR_MHMC, true, true, Option.PRIOR_BASED, Option.NO_TANGENT));
        all.add(of(DR_MMALA, true, true, Option.RANDOMIZED));
        all.add(of(MMALA, Option.RANDOMIZED));
        all.add(of(DR_MMALA, Option.LOG_LIKELIHOOD));
        all.add(of(DR_MMALA, false, false, Option.LOG_LIKELIHOOD, Option.PRIOR_BASED));
        all.add(of(WIDENED_HMC, Option.EMPIRICAL));
        all.add(of(WIDENED_HMC, Option.COARSE));
        all.add(of(KernelType.REFINED_HMC, Option.COARSE));
        all.add(of(DILI, Option.EMPIRICAL));
        all.add(of(KernelType.LIFTED, Option.PARTLY_LIFTED, Option.NO_TANGENT));
        return all;
    }

    /** The variants that move along a {@link Trajectory} of the model itself. */
    static List<Variant> geometric() {
        return all().stream()
                .filter(variant -> !variant.type.isDili()
                        && variant.type != KernelType.MIXED_PCN
                        && variant.type != KernelType.LIFTED
                        && !variant.has(Option.COARSE))
                .toList();
    }

    boolean has(Option option) {
        return options.contains(option);
    }

    Eigensolver eigensolver() {
        return has(Option.RANDOMIZED) ? Eigensolver.RANDOMIZED : Eigensolver.EXACT;
    }

    /** A kernel that should need no derivative gets a model that has none. */
    Offer offer() {
        if (has(Option.LOG_LIKELIHOOD)) {
            return Offer.LOG_LIKELIHOOD_AND_GRADIENT;
        }
        if (!subspaceGradient && !complementGradient && !type.isPositionDependent()) {
            return Offer.VALUES;
        }
        return has(Option.NO_TANGENT) ? Offer.ADJOINT : Offer.BOTH;
    }

    @Override
    public String toString() {
        return "%s, gradients %s/%s %s".formatted(type.label(), subspaceGradient, complementGradient, options);
    }
}
