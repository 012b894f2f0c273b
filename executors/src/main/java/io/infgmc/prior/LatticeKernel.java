package io.infgmc.prior;

/** A Matérn correlation on a uniform grid. Five numbers travel; each JVM makes the embedding once. */
record LatticeKernel(Lattice lattice, double smoothness) implements Correlation {
    private static final SetUps<LatticeKernel, Embedding> EMBEDDINGS =
            new SetUps<>(kernel -> Embedding.of(kernel.lattice, new Matern(kernel.smoothness), Butterflies.BEST));

    /** Makes the embedding at once, so that a kernel that cannot be drawn is refused before a run starts. */
    static LatticeKernel of(Lattice lattice, double smoothness) {
        LatticeKernel kernel = new LatticeKernel(lattice, smoothness);
        EMBEDDINGS.get(kernel);
        return kernel;
    }

    @Override
    public long bytes() {
        return EMBEDDINGS.get(this).bytes();
    }

    @Override
    public Covariance open() {
        return EMBEDDINGS.get(this).open();
    }
}
