package io.infgmc.driver.mcmc;

/**
 * One of a run's warm-ups. Checkpoints store it, so the names of its components are part of the format.
 *
 * @param number counted from 1
 * @param earlier the iterations of those before it
 * @param stretch its length, as a multiple of {@code sampler.warmup}
 */
record Attempt(int number, long earlier, int stretch) {
    static final Attempt FIRST = new Attempt(1, 0, 1);

    /** The one that follows after so many iterations of this. */
    Attempt next(long iterations, int growth) {
        return new Attempt(number + 1, earlier + iterations, growth * stretch);
    }

    /** This one over again, after so many iterations with another kernel. */
    Attempt withAnotherKernel(long iterations) {
        return new Attempt(number, earlier + iterations, 1);
    }
}
