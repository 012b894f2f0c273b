package io.infgmc.driver.mcmc;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.driver.spark.Task;
import io.infgmc.posterior.State;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.StateFiles;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * Keeps the chains' states from the driver: a task reads them from the run folder, and writes them there again. Those
 * of a few chains, and those that are hardly larger than their place in a file, go with the tasks instead.
 */
final class ChainStates {
    private static final int FEW_CHAINS = 8;
    private static final int SMALL_STATE_BYTES = 512;
    /** A task holds the states of all its chains until it ends. */
    private static final long TASK_BYTES = 16 << 20;

    /** A few figures of a state. */
    @FunctionalInterface
    interface Question<R> extends Serializable {
        R of(State state);
    }

    private final Cluster cluster;
    private final StateFiles files;
    private final long stateBytes;
    private final boolean inFiles;

    ChainStates(Session session) {
        cluster = session.cluster();
        files = new StateFiles(session.folder(), session.identity());
        stateBytes = Double.BYTES
                * (2L * session.problem().dimension()
                        + session.problem().model().outputs());
        inFiles = session.settings().chains() > FEW_CHAINS && stateBytes > SMALL_STATE_BYTES;
    }

    StateFiles files() {
        return files;
    }

    /** As {@link Cluster#solve}, for work that ends in a state. One task carries many inputs, and writes one file. */
    <I, O extends Stateful<O>> List<O> solve(String name, List<I> inputs, Task<I, O> task) {
        long count = inputs.size();
        long wanted = Math.max((long) Cluster.TASKS_PER_SLOT * cluster.slots(), count * stateBytes / TASK_BYTES + 1);
        int tasks = (int) Math.min(count, wanted);
        List<ArrayList<I>> batches = IntStream.range(0, tasks)
                .mapToObj(k ->
                        new ArrayList<>(inputs.subList((int) (k * count / tasks), (int) ((k + 1) * count / tasks))))
                .toList();
        StateFiles store = files;
        boolean filing = inFiles;
        String job = UUID.randomUUID().toString();
        List<ArrayList<O>> results = cluster.solve(name, batches, (target, batch) -> {
            ArrayList<O> done = new ArrayList<>();
            for (I input : batch) {
                done.add(task.apply(target, input));
            }
            if (filing) {
                List<StateFiles.Place> places = store.write(
                        job,
                        done.stream()
                                .map(result ->
                                        Objects.requireNonNull(result.state().held()))
                                .toList());
                IntStream.range(0, done.size())
                        .forEach(k -> done.set(k, done.get(k).withState(KeptState.at(places.get(k)))));
            }
            return done;
        });
        return results.stream().flatMap(List::stream).toList();
    }

    /** The answers for some chains, found where their states are. */
    <R> List<R> ask(String name, List<ParkedChain> chains, Question<R> question) {
        List<KeptState> states = chains.stream().map(ParkedChain::state).toList();
        if (states.stream().allMatch(state -> state.held() != null)) {
            return states.stream()
                    .map(state -> question.of(Objects.requireNonNull(state.held())))
                    .toList();
        }
        StateFiles store = files;
        return cluster.read(name, states, state -> question.of(state.read(store)));
    }

    /** These come to the driver, so the chains must be few. */
    List<double[]> fields(List<ParkedChain> chains) {
        return ask("read fields", chains, State::field);
    }

    /** Throws unless all can be read. */
    void verify(List<StateFiles.Place> places) throws DamagedFileException {
        StateFiles store = files;
        List<String> faults =
                places.isEmpty() ? List.of() : cluster.read("check states", places, place -> fault(store, place));
        for (String fault : faults) {
            if (!fault.isEmpty()) {
                throw new DamagedFileException("its file", fault);
            }
        }
    }

    private static String fault(StateFiles store, StateFiles.Place place) throws IOException {
        try {
            var unused = store.read(place);
            return "";
        } catch (DamagedFileException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
