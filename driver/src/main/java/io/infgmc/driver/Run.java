package io.infgmc.driver;

import io.infgmc.driver.ensemble.Smoother;
import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.NewFolder;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.folder.StartingDraws;
import io.infgmc.driver.folder.StoredInputs;
import io.infgmc.driver.mcmc.Mcmc;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.session.Hessians;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.EnsembleSize;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.smc.Smc;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.error.BadInputException;
import io.infgmc.problem.Problem;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import io.infgmc.store.fs.Lease;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** A run folder that this process has claimed. All that can be refused is refused on opening, before Spark starts. */
public final class Run implements AutoCloseable {
    private final Folder folder;
    private final Problem problem;
    private final Settings settings;
    private final Manifest manifest;
    private final ResolvedKernel kernel;
    private final List<String> notices;
    private final Lease lease;

    private Run(Folder folder, Problem problem, Manifest manifest, List<String> notices, Lease lease) {
        this.folder = folder;
        this.settings = Settings.resumed(manifest.settings(), Map.of());
        this.manifest = manifest;
        this.kernel = manifest.kernelFor(problem);
        this.problem = kernel.isThrifty() ? problem.withBestCoarse() : problem;
        this.notices = notices;
        this.lease = lease;
    }

    /** Claims a new or empty folder, and stores in it all that a resume needs. The settings are taken as they are. */
    public static Run create(Folder folder, Job job) {
        return create(folder, job, 0, List.of());
    }

    /**
     * The same with {@link FittedSettings}.
     *
     * @param localThreads the threads that will run tasks in this JVM; 0 on a cluster
     */
    public static Run createToFit(Folder folder, Job job, int localThreads) {
        FittedSettings fitted = FittedSettings.of(job, localThreads);
        Job changed = new Job(job.problem(), fitted.settings(), job.start(), job.inputs(), job.configuration());
        return create(folder, changed, localThreads, fitted.notice().stream().toList());
    }

    private static Run create(Folder folder, Job job, int localThreads, List<String> notices) {
        Settings settings = job.settings().suitedTo(job.problem());
        new EnsembleSize(settings).requireFit(job.problem());
        Footprint footprint = Footprint.of(job.problem(), settings);
        job.start().ifPresent(field -> checkStart(job));
        NewFolder.requireUnused(folder);
        Optional<double[]> start =
                settings.isSet(Key.START_RUN) ? Optional.of(StartingDraws.read(settings, job.problem())) : job.start();
        footprint.requireMemory(localThreads);
        footprint.requireDisk(folder, 0);
        Manifest manifest = Manifest.of(
                job.problem(),
                settings,
                Kernels.of(settings, job.problem()),
                job.configuration(),
                job.inputs(),
                start.isPresent());
        Lease lease = Lease.acquire(folder);
        return releasingOnFailure(lease, () -> {
            NewFolder.fill(lease.folder(), manifest, job.inputs(), start);
            return new Run(folder, job.problem(), manifest, notices, lease);
        });
    }

    /** Claims an existing run of this problem, with changes to the settings that say how far it goes. */
    public static Run reopen(Folder folder, Problem problem, Map<String, String> changes) {
        RunFolder.open(folder);
        Lease lease = Lease.acquire(folder);
        return releasingOnFailure(lease, () -> {
            RunFolder stored = RunFolder.open(folder);
            Settings settings = Settings.resumed(stored.manifest().settings(), changes);
            stored.manifest().problem().requireSame(problem);
            ResolvedKernel kernel = stored.manifest().kernelFor(problem);
            Footprint footprint = Footprint.of(problem, settings, kernel);
            footprint.requireMemory(0);
            RunIdentity identity = stored.manifest().identity();
            if (settings.isSmc()) {
                // Only chains need more disk on a resume: SMC cannot be extended, and its particles are on disk
                // already.
                Smc.requireOwnCheckpoints(folder, identity);
            } else if (settings.isEnsemble()) {
                Smoother.requireOwnCheckpoints(folder, identity);
            } else {
                requireKept(
                        settings,
                        changes,
                        Math.max(stored.status().draws(), Mcmc.begunDraws(folder, identity, settings)));
                footprint.requireDisk(folder, stored.status().draws());
            }
            return new Run(folder, problem, stored.manifest().resumed(settings, kernel), stored.notices(), lease);
        });
    }

    public Settings settings() {
        return settings;
    }

    /** The folder, for writes that must fail if another process takes the run over. */
    public Folder heldFolder() {
        return lease.folder();
    }

    /** Works until the run is finished, and returns its folder for reading. */
    public RunFolder execute(JavaSparkContext spark, Monitor monitor) {
        Wire.requireUsable(spark.getConf());
        if (spark.isLocal()) {
            Footprint.of(problem, settings, kernel).requireMemory(spark.defaultParallelism());
        }
        for (Key key : settings.idleKeys()) {
            monitor.warn(key.path() + " has no effect with sampler.method = " + settings.text(Key.METHOD) + ".");
        }
        Kernels.fallback(settings, kernel.spec(), problem).ifPresent(monitor::warn);
        try {
            manifest.startedOn(spark.version(), spark.master()).write(heldFolder());
            try (Cluster cluster = new Cluster(spark, problem, heldFolder(), monitor)) {
                Session session = new Session(
                        cluster,
                        problem,
                        settings,
                        kernel,
                        new Hessians(cluster, problem, kernel),
                        heldFolder(),
                        manifest.identity(),
                        monitor,
                        notices);
                if (settings.isSmc()) {
                    Smc.run(session);
                } else if (settings.isEnsemble()) {
                    Smoother.run(session);
                } else {
                    Mcmc.run(session, StoredInputs.start(folder, manifest));
                }
            }
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
        return RunFolder.open(folder);
    }

    @Override
    public void close() {
        lease.close();
    }

    private static void requireKept(Settings settings, Map<String, String> changes, int stored) {
        for (Key key : settings.isCapped() ? List.of(Key.DRAWS, Key.MAX_DRAWS) : List.of(Key.DRAWS)) {
            if (changes.containsKey(key.path()) && !settings.isOpen(key) && settings.count(key) < stored) {
                throw new BadInputException(
                        key.path() + " = " + settings.count(key) + " is below the " + stored
                                + " that the run's furthest chain has, and draws are never thrown away. Give a larger number, or none.");
            }
        }
    }

    private static void checkStart(Job job) {
        if (job.settings().isEnsemble() || job.settings().isSet(Key.START_RUN)) {
            throw new BadInputException(
                    "sampler.start-file cannot go with sampler.start-run, nor with the smoother, whose members are drawn from the prior. Remove one of them.");
        }
        if (job.settings().isSmc() || !job.settings().text(Key.START).equals("auto")) {
            throw new BadInputException("sampler.start-file cannot go with sampler.start, nor with SMC, whose particles"
                    + " are drawn from the prior. Remove one of them.");
        }
    }

    private static Run releasingOnFailure(Lease lease, Supplier<Run> opening) {
        try {
            return opening.get();
        } catch (RuntimeException e) {
            lease.close();
            throw e;
        }
    }
}
