package io.infgmc.kernel;

/** The kernels by name, each with its defaults. */
public enum KernelType {
    AUTO("auto", Metric.GLOBAL, true, true, true),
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
    DILI("dili", Metric.GLOBAL, true, false, false),
    DILI_PRIOR("dili-prior", Metric.GLOBAL, false, false, false);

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

    KernelType(String label, Metric metric, boolean subspaceGradient, boolean complementGradient, boolean hamiltonian) {
        this.label = label;
        this.metric = metric;
        this.subspaceGradient = subspaceGradient;
        this.complementGradient = complementGradient;
        this.hamiltonian = hamiltonian;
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
     * The default I, or 0 for a path of a set angle. Where the geometry changes on the way, shorter steps along the same
     * path raise acceptance little, so the path must shrink with the step.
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
