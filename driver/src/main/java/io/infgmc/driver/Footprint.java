package io.infgmc.driver;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Localisation;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.error.Sizes;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.KernelType;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.fs.Folder;
import java.io.IOException;

/**
 * About what a run needs at least, below which it is refused; {@link PeakMemory} has the upper bound. The
 * subspace is taken to have one direction for each observation, up to its cap.
 *
 * @param driverBytes the driver's heap
 * @param taskBytes the heap of one task
 * @param diskBytes the finished run folder
 * @param drawBytes what one more draw of every chain adds to that
 */
public record Footprint(double driverBytes, double taskBytes, double diskBytes, double drawBytes, int tasks) {
    private static final double SPARK_BYTES = 150e6;

    /** Copies of a basis that a merge holds at once: U and Z, before, scaled and after. */
    private static final int BASIS_COPIES = 6;

    private static final int VECTORS_PER_CHAIN = 6;
    /** The states of more stay in files. */
    private static final int HELD_CHAINS = 8;

    private static final int BYTES_PER_CHAIN = 500;
    private static final int WORK_ARRAYS_PER_DRAW = 8;
    private static final int FIGURES_PER_PARTICLE = 60;

    /** Of a new run. */
    public static Footprint of(Problem problem, Settings settings) {
        return settings.isEnsemble()
                ? ofEnsemble(problem, settings)
                : of(problem, settings, Kernels.of(settings, problem));
    }

    /** Of a stored run, whose kernel may need less than the one that a new run would get. */
    public static Footprint of(Problem problem, Settings settings, ResolvedKernel kernel) {
        if (settings.isEnsemble()) {
            return ofEnsemble(problem, settings);
        }
        KernelSpec spec = kernel.spec();
        double vector = (double) Double.BYTES * problem.dimension();
        int observations = problem.observations().map(Observations::count).orElse(0);
        int rank = Kernels.hasCurvature(settings, problem, kernel.revision())
                ? Math.min(Math.min(observations, problem.dimension()), settings.count(Key.MAX_RANK))
                : 0;
        double bases = BASIS_COPIES * vector * rank;
        double draws = (double) settings.chains() * settings.draws();
        double states = settings.isSmc()
                ? draws * Double.BYTES * FIGURES_PER_PARTICLE
                : vector * Math.min(settings.groups(), HELD_CHAINS) * VECTORS_PER_CHAIN
                        + (double) BYTES_PER_CHAIN * settings.chains();
        double shared = spec.type().metric() == KernelType.Metric.GLOBAL ? bases : 0;
        double solving = problem.model().solverBytes() + problem.prior().bytes() + bases / 2;
        if (kernel.adapts(AdaptationPart.COARSE_FORCES)) {
            solving += problem.coarseModel().orElseThrow().solverBytes();
        }
        double diagnosing = draws * Double.BYTES * WORK_ARRAYS_PER_DRAW;
        // Each datum also has its log likelihood and a new measurement.
        double values = DrawLayout.of(1, 1, problem, 0).posteriorValues() + 2.0 * observations;
        double drawBytes = settings.chains() * (Double.BYTES * (values + 5));
        double particleBytes = settings.chains() * (vector + Double.BYTES * (observations + 5.0));
        // SMC keeps up to four generations of particles, with their gradients.
        double copies = settings.isSmc() ? 4 * (spec.usesGradient() ? 2 : 1) : 0;
        return new Footprint(
                SPARK_BYTES + shared + states,
                Math.max(solving, diagnosing),
                (drawBytes + copies * particleBytes) * settings.draws() + shared,
                drawBytes,
                settings.isSmc() ? Integer.MAX_VALUE : settings.chains());
    }

    /** The driver holds every member's outputs and the updates. The disk holds the draws, and two rounds of members. */
    private static Footprint ofEnsemble(Problem problem, Settings settings) {
        double members = settings.draws();
        int fitted = problem.observations().map(Observations::fittedCount).orElse(0);
        double outputs = Double.BYTES * members * problem.model().outputs();
        boolean mayLocalise = new Localisation(settings).distance(problem).orElse(0) < Double.POSITIVE_INFINITY;
        double update = Double.BYTES * members * Math.max(2 * Math.min(members, fitted), mayLocalise ? fitted : 0);
        double checkpoint = outputs + settings.count(Key.ITERATIONS) * update;
        double residuals = 2 * Double.BYTES * members * fitted;
        double values = DrawLayout.of(1, 1, problem, 0).posteriorValues() + 2.0 * problem.dimension();
        return new Footprint(
                SPARK_BYTES + checkpoint + residuals + update,
                problem.model().solverBytes() + problem.prior().bytes() + update + (mayLocalise ? 2 * residuals : 0),
                Double.BYTES * members * values + 2 * outputs + 2 * checkpoint,
                0,
                settings.draws());
    }

    /**
     * Refuses a run that cannot fit in this JVM's heap.
     *
     * @param localThreads the threads that run tasks in this JVM; 0 on a cluster
     */
    public void requireMemory(int localThreads) {
        double needed = driverBytes + taskBytes * Math.min(localThreads, tasks);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new BadInputException("This run needs at least " + size(needed) + " of memory, and the heap has "
                    + size((double) heap)
                    + ". Give Java a larger heap (INFGMC_HEAP, or --driver-memory), or use a coarser"
                    + " mesh, fewer chains, members or threads, or a smaller sampler.subspace.max-rank.");
        }
    }

    /** Refuses a run whose draws, beyond those that it has, cannot fit in the folder. */
    void requireDisk(Folder folder, int storedDraws) {
        double needed = diskBytes - drawBytes * storedDraws;
        long free;
        try {
            free = folder.freeBytes();
        } catch (IOException e) {
            throw new BadInputException("Cannot reach " + folder + ": " + e + ". Check the location.", e);
        }
        if (needed > free) {
            throw new BadInputException("This run needs " + size(needed) + " more on disk, and " + folder + " has "
                    + size((double) free) + " free. Make room, choose another folder, or keep fewer draws: lower"
                    + " sampler.draws and raise sampler.thin.");
        }
    }

    /** A number of bytes, for people. */
    public static String size(double bytes) {
        return Sizes.of(bytes);
    }
}
