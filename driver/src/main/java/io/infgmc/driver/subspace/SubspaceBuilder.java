package io.infgmc.driver.subspace;

import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.RandomizedEigensolver;
import io.infgmc.geometry.Rescaling;
import io.infgmc.geometry.Truncation;
import io.infgmc.problem.Problem;
import java.util.List;

/** Pools the Hessians at samples of the posterior into the global subspace. */
public final class SubspaceBuilder {
    /**
     * The pool keeps more directions than the kernel uses, since a weak one may add up over later Hessians: down to this
     * share of the threshold, and up to {@link #RESERVE_RANK} more.
     */
    private static final double RESERVE_THRESHOLD = 0.01;

    /** A merge is several times quicker with this share, and the subspace hardly differs. */
    private static final double LEAN_RESERVE_THRESHOLD = 0.05;

    public static final int RESERVE_RANK = 30;

    /** A merge costs the cube of its columns, so only Hessians of low rank go four at a time. */
    private static final int LOW_RANK = 64;

    private static final double SMALL_BYTES = 32e6;

    private final Cluster cluster;
    private final Problem problem;
    private final LocalGeometry local;
    private final Truncation inUse;
    private final Truncation stored;

    public SubspaceBuilder(Cluster cluster, Problem problem, ResolvedKernel kernel, LocalGeometry local) {
        this.cluster = cluster;
        this.problem = problem;
        this.local = local;
        this.inUse = kernel.subspace();
        double reserve = kernel.isThrifty() ? LEAN_RESERVE_THRESHOLD : RESERVE_THRESHOLD;
        this.stored = new Truncation(reserve * inUse.threshold(), inUse.maxRank() + RESERVE_RANK);
    }

    /** How many of the fields on offer are worth a Hessian in one update. */
    public int samples(int offered) {
        return Math.min(offered, problem.model().hasAdjoint() ? 32 : 2);
    }

    /** Adds the Hessians at some fields to a pool, for the target at this temperature. */
    public <T> Subspace update(String name, Curvature pool, Fields<T> fields, double[] anchor, double temperature) {
        List<T> items = fields.items();
        Truncation kept = stored.beforeTempering(temperature);
        var leaves = new Curvatures(cluster, problem)
                .at(
                        items,
                        fields.reader(),
                        local.withTruncation(local.truncation().beforeTempering(temperature)),
                        anchor,
                        (target, item, curvature) -> atScales(target.problem(), curvature, anchor));

        Curvature fresh = mergesHere(items.size())
                ? MergeTree.ofSiblings(cluster.collect(name, leaves.map(leaf -> leaf)), kept)
                : cluster.collect(name, MergeTree.reduce(leaves, items.size(), fanIn(problem), kept))
                        .get(0);
        Curvature merged = Curvature.merge(List.of(atScales(problem, pool, anchor), fresh), kept);
        Geometry geometry = merged.geometry().tempered(temperature).truncated(inUse);
        double[] centre = merged.newtonPoint(geometry, problem.prior().mean(), temperature);
        return new Subspace(merged, geometry, centre, fresh.solves(), items.size() - Math.round(fresh.weight()));
    }

    /** A shuffle takes longer than the one merge of a few small Hessians, whose result is the same anywhere. */
    private boolean mergesHere(int count) {
        double bytes = 2.0 * Double.BYTES * count * LOW_RANK * problem.dimension();
        return count > 1 && count <= fanIn(problem) && problem.model().outputs() <= LOW_RANK && bytes <= SMALL_BYTES;
    }

    /** Only Hessians at one value of any unknown scales can be added up. */
    private static Curvature atScales(Problem problem, Curvature curvature, double[] scales) {
        return !problem.parameterization().hasScales() ? curvature : new Rescaling(problem).carried(curvature, scales);
    }

    /** How many Hessians one task merges. */
    public static int fanIn(Problem problem) {
        return problem.model().outputs() <= LOW_RANK ? 4 : 2;
    }

    /** The subspace of prior-based reduction. */
    public Geometry priorModes(int rank) {
        long seed = local.seed();
        return cluster.solve(
                        "prior modes",
                        List.of(rank),
                        (target, count) -> RandomizedEigensolver.priorModes(target, count, seed))
                .get(0);
    }
}
