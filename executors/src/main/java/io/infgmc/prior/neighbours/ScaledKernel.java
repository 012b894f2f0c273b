package io.infgmc.prior.neighbours;

/** A kernel at one length, of whose unit variance a small nugget is white noise. For one thread. */
record ScaledKernel(KernelTable table, double inverseSquaredLength, double nugget) {
    static ScaledKernel of(KernelTable shared, double logLength, double nugget) {
        return new ScaledKernel(shared.copy(), StrictMath.exp(-2 * logLength), nugget);
    }

    /** The correlation of two different sites, even if they coincide. */
    double between(double squaredDistance) {
        return (1 - nugget) * table.at(squaredDistance * inverseSquaredLength);
    }
}
