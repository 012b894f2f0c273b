package io.infgmc.driver;

import io.infgmc.driver.adapt.WideningUpdate;
import io.infgmc.driver.mcmc.Mcmc;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.ProblemBytes;
import io.infgmc.driver.subspace.SubspaceBuilder;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.posterior.Discrepancy;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * An upper bound on the heap that a run needs. It takes the subspace to grow to {@code sampler.subspace.max-rank}, and
 * relies on what the model and the prior say of their own memory. {@link Footprint} has the lower bound.
 *
 * @param heldBytes what the driver holds throughout
 * @param mergeBytes what it adds while it renews the subspace, when no task runs
 * @param solverBytes what each thread that has run a task keeps open
 * @param workBytes what a running task adds to that
 * @param sharedBytes what an executor in another JVM holds once for all its tasks
 * @param tasks the most tasks that ever solve at once
 */
public record PeakMemory(
        double heldBytes, double mergeBytes, double solverBytes, double workBytes, double sharedBytes, int tasks) {
    /** Spark does not start in a smaller heap. */
    private static final double LEAST_HEAP = 512e6;

    private static final double SPARK_BYTES = 150e6;

    /** A collector cannot fill the whole heap. */
    private static final double HEADROOM = 1.25;

    /** The object, its bytes, their broadcast blocks, and the copy that tasks read back. */
    private static final int PROBLEM_COPIES = 5;

    /** The bytes of an input file, and its text while it is read. */
    private static final int INPUT_COPIES = 3;

    /** A result is also held in Kryo's growing buffer, in its final bytes, and in the message to the driver. */
    private static final int RESULT_COPIES = 4;

    /** Of a chain's state and start, on the driver and on their way; and the work arrays of a move. */
    private static final int VECTORS = 20;

    /** The figures of one node or observation, and their text in the summary, the report and the VTU file. */
    private static final int BYTES_PER_MARGINAL = 1500;

    /** The columns that a task diagnoses; a block of draws or a file of particles is smaller. */
    private static final double FILE_WORK_BYTES = 80e6;

    /** Of a lifted direction: two at each of up to eight points of a step that is halved, and the work of the last. */
    private static final int LIFTED_COPIES = 20;

    private static final int WORK_ARRAYS_PER_DRAW = 12;
    private static final int BYTES_PER_PARTICLE = 2000;

    /**
     * The bound for a run.
     *
     * @param inputs the files that the problem was read from, if the process holds them
     */
    public static PeakMemory of(Problem problem, Settings settings, Map<String, byte[]> inputs) {
        return of(problem, settings, serializedBytes(problem), inputs);
    }

    static PeakMemory of(Problem problem, Settings settings, double problemBytes, Map<String, byte[]> inputs) {
        ResolvedKernel kernel = Kernels.of(settings, problem);
        double vector = (double) Double.BYTES * problem.dimension();
        double state = vector + (double) Double.BYTES * problem.model().outputs();
        double draws = (double) settings.chains() * settings.mostDraws();
        int rank = kernel.adapts(AdaptationPart.SUBSPACE)
                ? Math.min(problem.dimension(), settings.count(Key.MAX_RANK) + SubspaceBuilder.RESERVE_RANK)
                : kernel.spec().priorBased() ? Math.min(problem.dimension(), 2 * settings.count(Key.RANK) + 5) : 0;
        // A geometry holds two vectors for each direction: one of its basis, and one of the dual basis.
        double geometry = 2 * vector * rank;
        double samples = kernel.adapts(AdaptationPart.WIDENING) ? 2 * WideningUpdate.MOST_SAMPLES * vector : 0;
        double correction = kernel.adapts(AdaptationPart.COARSE_FORCES) ? Discrepancy.slopes(problem) * vector : 0;
        // Those of two values of the unknown scales, and the root and the result of a third in the making.
        double conditionals = problem.parameterization().hasScales() ? 4 * geometry : 0;

        // The members' outputs and updates, and their copies on the wire.
        double ensemble = settings.isEnsemble()
                ? RESULT_COPIES * (Footprint.of(problem, settings).driverBytes() - SPARK_BYTES)
                : 0;
        double held = SPARK_BYTES
                + PROBLEM_COPIES * problemBytes
                + INPUT_COPIES
                        * inputs.values().stream()
                                .mapToDouble(bytes -> bytes.length)
                                .sum()
                + problem.prior().bytes()
                + (settings.isMcmc() ? chainBytes(settings, state, rank) : BYTES_PER_PARTICLE * draws)
                + ensemble
                // The pool, the kernel's widened copy, and that copy's broadcast.
                + 3 * geometry
                + samples
                + conditionals
                + 2 * correction;
        double merge = Math.max(
                geometry + mergeBytes(problem, 2, rank) + 2 * RESULT_COPIES * correction,
                (double) BYTES_PER_MARGINAL
                        * (problem.dimension() + problem.model().outputs()));
        double solver = problem.model().solverBytes()
                + problem.prior().bytes()
                + VECTORS * state
                + conditionals
                + (kernel.adapts(AdaptationPart.COARSE_FORCES)
                        ? problem.coarseModel().orElseThrow().solverBytes()
                        : 0);
        int fanIn = SubspaceBuilder.fanIn(problem);
        double work = DoubleStream.of(
                        FILE_WORK_BYTES + draws * Double.BYTES * WORK_ARRAYS_PER_DRAW + ensemble,
                        hessianBytes(problem, settings, kernel),
                        LIFTED_COPIES * vector * liftedRank(problem, settings, kernel),
                        fanIn * geometry + mergeBytes(problem, fanIn, rank),
                        RESULT_COPIES * Math.max(geometry, correction))
                .max()
                .orElseThrow();
        double shared = SPARK_BYTES + 3 * problemBytes + 3 * (geometry + correction);

        return new PeakMemory(held, merge, solver, work, shared, problem.model().maxConcurrency());
    }

    /** The driver holds the starts, a sample of the states, and the moments of some chains. */
    private static double chainBytes(Settings settings, double state, int rank) {
        boolean fitsStarts = settings.isDefault(Key.START) && !settings.isSet(Key.STARTS);
        double starts = settings.optional(Key.STARTS).orElse(fitsStarts ? 0 : settings.groups());
        int watchers = Math.min(settings.chains(), Mcmc.MOST_WATCHERS);
        return Math.max(watchers, starts) * VECTORS * state
                + 2.0 * Double.BYTES * watchers * rank * rank
                + (double) BYTES_PER_PARTICLE * settings.chains();
    }

    private static int liftedRank(Problem problem, Settings settings, ResolvedKernel kernel) {
        int data = problem.observations().map(Observations::fittedCount).orElse(0);
        return kernel.adapts(AdaptationPart.LIFT)
                ? Math.min(Math.min(data, problem.dimension()), settings.count(Key.MAX_RANK))
                : 0;
    }

    private static double mergeBytes(Problem problem, int parts, int rank) {
        return Geometry.bytesOfRoot(problem.dimension(), (double) parts * rank, new Truncation(0, rank));
    }

    private static double hessianBytes(Problem problem, Settings settings, ResolvedKernel kernel) {
        double pooled = !settings.isEnsemble() && Kernels.hasCurvature(settings, problem)
                ? kernel.hessians().source(problem).bytes(problem)
                : 0;
        // A move holds the geometries at its start and at its last step, while it finds the next.
        double local = kernel.spec().type().isPositionDependent()
                ? 2 * kernel.spec().local().source(problem).bytes(problem)
                : 0;
        return Math.max(pooled, local);
    }

    static double serializedBytes(Problem problem) {
        long[] count = {0};
        OutputStream counter = new OutputStream() {
            @Override
            public void write(int value) {
                count[0]++;
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                count[0] += length;
            }
        };
        try (ObjectOutputStream out = new ObjectOutputStream(counter)) {
            out.writeObject(problem);
        } catch (IOException e) {
            // This fails too, with a message that tells the user how to make the problem serialisable.
            return ProblemBytes.of(problem).length;
        }
        return (double) count[0];
    }

    /** A heap that is enough for the driver, with this many threads running tasks in it; 0 on a cluster. */
    public double heap(int localThreads) {
        double working = Math.max(mergeBytes, localThreads * workBytes);
        return Math.max(LEAST_HEAP, HEADROOM * (heldBytes + Math.min(localThreads, tasks) * solverBytes + working));
    }

    /** A heap that is enough for an executor with this many cores. */
    public double executorHeap(int cores) {
        return Math.max(LEAST_HEAP, HEADROOM * (sharedBytes + cores * (solverBytes + workBytes)));
    }
}
