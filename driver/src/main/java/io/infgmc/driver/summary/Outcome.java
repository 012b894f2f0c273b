package io.infgmc.driver.summary;

import io.infgmc.chain.Tally;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.KernelSpec;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a sampler knows of its run, apart from the draws.
 *
 * @param liftedRank empty unless the moves were those of the lifted kernel
 * @param longestPath the solves that must follow one another; empty if the run began before they were counted
 * @param logEvidences one for each population; none for MCMC
 * @param notices mishaps on the way
 */
public record Outcome(
        KernelSpec kernel,
        int draws,
        double step,
        boolean coarseForces,
        OptionalInt liftedRank,
        Geometry subspace,
        Tally warmup,
        Tally sampling,
        Optional<Long> longestPath,
        List<Summary.Round> rounds,
        List<Summary.Stage> stages,
        double[] logEvidences,
        Landmarks landmarks,
        Summary.Seconds seconds,
        List<String> notices) {}
