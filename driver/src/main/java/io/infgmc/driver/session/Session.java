package io.infgmc.driver.session;

import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.driver.subspace.SubspaceBuilder;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Tuning;
import io.infgmc.problem.Problem;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.util.List;

/**
 * One visit to a run, from its start or resume until it ends or stops.
 *
 * @param notices what the user should hear of from opening the run
 */
public record Session(
        Cluster cluster,
        Problem problem,
        Settings settings,
        ResolvedKernel kernel,
        Hessians hessians,
        Folder folder,
        RunIdentity identity,
        Monitor monitor,
        List<String> notices) {
    public SubspaceBuilder subspaces() {
        return new SubspaceBuilder(cluster, problem, kernel, hessians.ofSubspace());
    }

    /** Fits finite differences to the model, tells the user what is of note, and returns its cost in solves. */
    public long measureNoise(Ledger ledger) {
        hessians.notices().forEach(notice -> ledger.notice(monitor, notice));
        return hessians.solves();
    }

    /** The tuning before anything is learnt. */
    public Tuning firstTuning() {
        Geometry geometry =
                kernel.spec().priorBased() ? subspaces().priorModes(settings.count(Key.RANK)) : Geometry.NONE;
        return Tuning.of(geometry, problem.prior().mean())
                .withPath(settings.optional(Key.PATH).orElse(Tuning.QUARTER_TURN));
    }

    public DrawLayout layout(Geometry subspace) {
        return DrawLayout.of(settings.chains(), settings.draws(), problem, subspace.rank());
    }

    public DrawStore draws(DrawLayout layout) {
        return new DrawStore(folder, identity, layout);
    }
}
