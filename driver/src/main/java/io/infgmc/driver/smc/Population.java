package io.infgmc.driver.smc;

import io.infgmc.adapt.Moments;
import io.infgmc.chain.Draws;
import io.infgmc.chain.Tally;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.spark.Shared;
import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Tuning;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.State;
import io.infgmc.random.RandomStream;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.ParticleStore;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import scala.Tuple2;

/**
 * The Spark jobs on all particles. Each generation is a set of equal files that executors write and read, so no lineage
 * grows, a lost executor loses nothing, and the particles never pass through the driver.
 */
final class Population {
    private static final int FILE_BYTES = 16 << 20;
    private static final int TASKS_PER_SLOT = 2;
    private static final int LEAST_BATCH = 256;
    private static final int MOST_BATCHES = 32;

    private final Session session;
    private final Folder folder;
    private final int size;

    Population(Session session) {
        this.session = session;
        this.folder = session.folder();
        this.size = session.settings().count(Key.PARTICLES);
    }

    /** The place of the first generation. */
    ParticleStore first() {
        int nodes = session.problem().dimension();
        int gradientSize = session.kernel().spec().usesGradient() ? nodes : 0;
        return after(new ParticleStore(
                session.identity(), -1, 1, nodes, session.problem().model().outputs(), gradientSize));
    }

    /** The place of the next generation, cut to suit the executors of the moment. No particle depends on the cut. */
    ParticleStore after(ParticleStore current) {
        int tasks = TASKS_PER_SLOT * session.cluster().slots();
        return current.next(Math.max(1, Math.min((size + tasks - 1) / tasks, FILE_BYTES / current.recordBytes())));
    }

    /** Draws the particles from the prior, and returns their misfits. */
    double[] draw(ParticleStore store, double[] anchor) {
        Folder files = folder;
        long seed = session.settings().seed();
        List<double[]> misfits = session.cluster().solve("draw particles", ranges(store), (target, range) -> {
            target.anchor(anchor);
            List<State> particles = new ArrayList<>();
            for (int index = range[0]; index < range[1]; index++) {
                double[] field = target.field(target.drawNoise(RandomStream.START.of(seed, index, 0)));
                try {
                    particles.add(target.solve(field).state(store.gradientSize() > 0));
                } catch (NumericalFailure e) {
                    particles.add(State.failed(field));
                }
            }
            store.write(files, range[0], particles);
            return particles.stream().mapToDouble(State::misfit).toArray();
        });
        return misfits.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** Moves a copy of each ancestor into the next generation, and returns a report on each particle. */
    List<Move.Report> move(String name, Move move, Shared<Tuning> tuning, int[] ancestors) {
        List<Move.Batch> batches = ranges(move.to()).stream()
                .map(range -> new Move.Batch(range[0], Arrays.copyOfRange(ancestors, range[0], range[1])))
                .toList();
        return session
                .cluster()
                .solve(name, batches, (target, batch) -> move.apply(target, tuning.value(), batch))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The fields of some particles, brought to the driver. */
    List<double[]> fields(ParticleStore store, List<Integer> indices) {
        Folder files = folder;
        return session
                .cluster()
                .read("sample particles", batches(indices), batch -> {
                    double[][] fields = new double[batch.length][];
                    for (int k = 0; k < batch.length; k++) {
                        fields[k] = store.read(files, batch[k]).field();
                    }
                    return fields;
                })
                .stream()
                .flatMap(Arrays::stream)
                .toList();
    }

    /**
     * The moments of some particles' coordinates.
     *
     * @param indices ascending, with a particle as often as resampling chose it
     * @param worth the independent draws that each distinct particle counts for
     */
    Moments moments(ParticleStore store, List<Integer> indices, Geometry geometry, double[] origin, double worth) {
        Folder files = folder;
        try (Shared<double[][]> dualBasis = session.cluster().share(geometry.dualBasis())) {
            return session
                    .cluster()
                    .read("spread of particles", batches(indices), batch -> {
                        double[][] coordinates = new double[batch.length][];
                        for (int k = 0; k < batch.length; k++) {
                            double[] field = store.read(files, batch[k]).field();
                            Dense.addScaled(-1, origin, field);
                            coordinates[k] = Dense.project(dualBasis.value(), field);
                        }
                        return Moments.ofDraws(
                                coordinates,
                                worth * (double) Arrays.stream(batch).distinct().count());
                    })
                    .stream()
                    .reduce(Moments.NONE, Moments::plus);
        }
    }

    /** Cuts that do not depend on the cluster, so that neither does the order of a sum. */
    private static List<int[]> batches(List<Integer> indices) {
        int each = Math.max(LEAST_BATCH, (indices.size() + MOST_BATCHES - 1) / MOST_BATCHES);
        return IntStream.iterate(0, first -> first < indices.size(), first -> first + each)
                .mapToObj(first -> indices.subList(first, Math.min(indices.size(), first + each)).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
    }

    /** Reads every particle of a generation. */
    void verify(ParticleStore store) throws DamagedFileException {
        Folder files = folder;
        List<String> faults = session.cluster().read("check particles", ranges(store), range -> {
            try {
                for (int index = range[0]; index < range[1]; index++) {
                    store.read(files, index);
                }
                return "";
            } catch (DamagedFileException e) {
                return String.valueOf(e.getMessage());
            }
        });
        for (String fault : faults) {
            if (!fault.isEmpty()) {
                throw new DamagedFileException("its file", fault);
            }
        }
    }

    /**
     * Stores the particles as draws, one chain for each population. A block that holds them already is left alone, since
     * another CPU would round its derived values otherwise.
     */
    void publish(SmcState state, DrawStore draws) {
        DrawLayout layout = draws.layout();
        int each = size / layout.chains();
        List<Tuple2<Integer, ArrayList<Tally>>> blocks = new ArrayList<>();
        for (int chain = 0; chain < layout.chains(); chain++) {
            for (int block = 0; block < layout.blocks(each); block++) {
                int first = chain * each + block * layout.blockDraws();
                blocks.add(new Tuple2<>(
                        first, new ArrayList<>(state.lastMoves.subList(first, first + layout.drawsIn(block, each)))));
            }
        }
        ParticleStore store = state.particles;
        Geometry monitored = state.subspace().leading(layout.directions());
        double step = state.stages.get(state.stages.size() - 1).step();
        session.cluster().solve("store draws", blocks, (target, block) -> {
            int first = block._1();
            List<Draw> rows = new ArrayList<>();
            for (Tally moves : block._2()) {
                rows.add(Draws.of(target, store.read(draws.folder(), first + rows.size()), monitored, step, moves));
            }
            int chain = first / each;
            int number = first % each / layout.blockDraws();
            if (!holdsFields(draws, chain, number, rows)) {
                draws.writeBlock(chain, number, rows);
            }
            return rows.size();
        });
    }

    private static boolean holdsFields(DrawStore draws, int chain, int block, List<Draw> rows) throws IOException {
        try {
            List<Draw> stored = draws.readBlock(chain, block, rows.size());
            return IntStream.range(0, rows.size())
                    .allMatch(row -> Arrays.equals(
                            stored.get(row).sampled(), rows.get(row).sampled()));
        } catch (DamagedFileException e) {
            return false;
        }
    }

    /** Deletes all generations but these. */
    void keepOnly(Set<Integer> generations) throws IOException {
        for (String name : folder.list(ParticleStore.PARTICLES)) {
            if (generations.stream().map(String::valueOf).noneMatch(name::equals)) {
                folder.delete(ParticleStore.PARTICLES + "/" + name);
            }
        }
    }

    private List<int[]> ranges(ParticleStore store) {
        int each = store.particlesPerFile();
        return IntStream.iterate(0, first -> first < size, first -> first + each)
                .mapToObj(first -> new int[] {first, Math.min(size, first + each)})
                .toList();
    }
}
