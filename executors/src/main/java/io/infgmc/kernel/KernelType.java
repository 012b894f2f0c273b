package io.infgmc.kernel;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The kernels by name, each with its defaults. */
public enum KernelType {
    /** {@link #WIDENED_HMC}, with shorter steps for each trajectory that needs them. */
    REFINED_HMC("refined-hmc", Metric.GLOBAL, true, true, true, AdaptationPart.WIDENING, AdaptationPart.COARSE_FORCES),
    /** Gradient-free moves of several scales and centres. */
    MIXED_PCN("mixed-pcn", Metric.GLOBAL, false, false, false, AdaptationPart.GAUSSIAN_FIT),
    /** HMC with the whole gradient, preconditioned in a global subspace that is widened to fit the samples. */
    WIDENED_HMC("widened-hmc", Metric.GLOBAL, true, true, true, AdaptationPart.WIDENING, AdaptationPart.COARSE_FORCES),
    /** pCN about a Gaussian that is fitted to the posterior. It needs no gradient. */
    CENTRED_PCN("centred-pcn", Metric.GLOBAL, false, false, false),
    PCN("pcn", Metric.PRIOR, false, false, false),
    MALA("mala", Metric.PRIOR, true, true, false),
    HMC("hmc", Metric.PRIOR, true, true, true),
    MMALA("mmala", Metric.FULL, true, true, false),
    MHMC("mhmc", Metric.FULL, true, true, true),
    STOCHASTIC_NEWTON("stochastic-newton", Metric.FULL, true, true, false),
    DR_MMALA("dr-mmala", Metric.LOCAL, true, false, false),
    DR_MHMC("dr-mhmc", Metric.LOCAL, true, false, true),
    ADR_MMALA("adr-mmala", Metric.GLOBAL, true, false, false),
    ADR_MHMC("adr-mhmc", Metric.GLOBAL, true, false, true),
    DILI("dili", Metric.GLOBAL, true, false, false, AdaptationPart.COVARIANCE),
    DILI_PRIOR("dili-prior", Metric.GLOBAL, false, false, false, AdaptationPart.COVARIANCE),
    /** HMC on the surface that very precise data define. Its subspace serves the outputs alone. */
    LIFTED("lifted", Metric.GLOBAL, true, true, true, AdaptationPart.LIFT);

    /** Where a kernel's geometry comes from. */
    public enum Metric {
        /** It has none. */
        PRIOR,
        /** The whole Hessian at each position. */
        FULL,
        /** A few directions at each position. */
        LOCAL,
        /** One subspace, pooled in warm-up. */
        GLOBAL
    }

    private final String label;
    private final Metric metric;
    private final boolean subspaceGradient;
    private final boolean complementGradient;
    private final boolean hamiltonian;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<AdaptationPart> ownAdaptation;

    KernelType(
            String label,
            Metric metric,
            boolean subspaceGradient,
            boolean complementGradient,
            boolean hamiltonian,
            AdaptationPart... ownAdaptation) {
        this.label = label;
        this.metric = metric;
        this.subspaceGradient = subspaceGradient;
        this.complementGradient = complementGradient;
        this.hamiltonian = hamiltonian;
        this.ownAdaptation = List.of(ownAdaptation);
    }

    public static Optional<KernelType> named(String label) {
        return Arrays.stream(values()).filter(type -> type.label.equals(label)).findFirst();
    }

    /** All that this kernel can learn. Settings and the model may rule some of it out. */
    public Set<AdaptationPart> adaptation() {
        Set<AdaptationPart> parts = EnumSet.of(AdaptationPart.ANCHOR);
        parts.addAll(ownAdaptation);
        if (metric == Metric.GLOBAL) {
            parts.add(AdaptationPart.SUBSPACE);
        }
        if (hamiltonian && this != LIFTED) {
            parts.add(AdaptationPart.PATH);
        }
        return parts;
    }

    /** The name in configurations and outputs. */
    public String label() {
        return label;
    }

    public Metric metric() {
        return metric;
    }

    /** The default γr. */
    public boolean subspaceGradient() {
        return subspaceGradient;
    }

    /** The default γ⊥. */
    public boolean complementGradient() {
        return complementGradient;
    }

    /** Whether a proposal may take several leapfrog steps. */
    public boolean isHamiltonian() {
        return hamiltonian;
    }

    /**
     * The default I, or 0 for a path of a set angle. Kernels whose geometry depends on position get a count: most of
     * their rejections come from the distance moved, so tuning must be able to shorten the path by shortening the step.
     */
    public int defaultLeapfrog() {
        if (!hamiltonian) {
            return 1;
        }
        return isPositionDependent() ? 4 : 0;
    }

    public boolean isDili() {
        return this == DILI || this == DILI_PRIOR;
    }

    public boolean isPositionDependent() {
        return metric == Metric.FULL || metric == Metric.LOCAL;
    }
}
