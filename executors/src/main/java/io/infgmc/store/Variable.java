package io.infgmc.store;

/** What is stored of each draw. The order is that of the checksums in a seal. */
public enum Variable {
    FIELD("posterior/u", "node", ElementType.FLOAT),
    PREDICTED("posterior/predicted", "observation", ElementType.FLOAT),
    /** Coordinates along the leading directions of the global subspace. */
    SUBSPACE("posterior/subspace", "direction", ElementType.FLOAT),
    MISFIT("sample_stats/misfit", "", ElementType.FLOAT),
    ACCEPTANCE("sample_stats/acceptance_rate", "", ElementType.FLOAT),
    STEP("sample_stats/step_size", "", ElementType.FLOAT),
    LEAPFROG_STEPS("sample_stats/n_steps", "", ElementType.INTEGER),
    DIVERGING("sample_stats/diverging", "", ElementType.BOOLEAN),
    /** The field before the prior's transform. */
    GAUSSIAN("posterior/gaussian", "node", ElementType.FLOAT),
    /** The end of the sampled vector: as much of it as the field does not hold. */
    LATENT("posterior/latent", "latent_index", ElementType.FLOAT),
    /** The unknown numbers. Each column is an array of its own in this group, named by its key. */
    UNKNOWNS("posterior", "", ElementType.FLOAT);

    private final String path;
    private final String dimension;
    private final ElementType type;

    Variable(String path, String dimension, ElementType type) {
        this.path = path;
        this.dimension = dimension;
        this.type = type;
    }

    /** Its place in the Zarr store. */
    public String path() {
        return path;
    }

    /** The name of its dimension after chain and draw; empty for a scalar. */
    String dimension() {
        return dimension;
    }

    ElementType type() {
        return type;
    }
}
