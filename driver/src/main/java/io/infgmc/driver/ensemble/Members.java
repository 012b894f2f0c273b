package io.infgmc.driver.ensemble;

import io.infgmc.chain.Deadline;
import io.infgmc.chain.Draws;
import io.infgmc.chain.Tally;
import io.infgmc.driver.session.SameModel;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.spark.Shared;
import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Tuning;
import io.infgmc.posterior.State;
import io.infgmc.random.RandomStream;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawStore;
import io.infgmc.store.ParticleStore;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import scala.Tuple2;

/** The Spark jobs on the members. Their files follow from the seed and the updates, and are made again on a resume. */
final class Members {
    /**
     * What one solve came to.
     *
     * @param outputs empty if it failed, and then {@code failure} says why
     */
    record Answer(double misfit, double[] outputs, String failure, double seconds) implements Serializable {}

    private final Session session;
    private MemberFiles files;

    private Members(Session session) {
        this.session = session;
        this.files = new MemberFiles(
                session.folder(),
                session.identity(),
                0,
                session.settings().draws(),
                session.problem().dimension());
    }

    /** The members after some rounds. It takes no solve. */
    static Members after(Session session, List<EnsembleState.Round> rounds) throws IOException {
        Members members = new Members(session);
        members.delete();
        members.draw();
        for (EnsembleState.Round round : rounds) {
            members.move(round);
        }
        return members;
    }

    private void draw() {
        MemberFiles to = files;
        long seed = session.settings().seed();
        List<Integer> firsts = IntStream.iterate(0, first -> first < to.members(), first -> first + to.drawnTogether())
                .boxed()
                .toList();
        session.cluster().solve("draw members", firsts, (target, first) -> {
            to.writeMembers(
                    first,
                    IntStream.range(first, Math.min(to.members(), first + to.drawnTogether()))
                            .mapToObj(member -> target.field(target.drawNoise(RandomStream.START.of(seed, member, 0))))
                            .toList());
            return first;
        });
    }

    void move(EnsembleState.Round round) throws IOException {
        MemberFiles from = files;
        Replacements replacements = replacements();
        int[] failures = round.failures();
        List<Integer> blocks = IntStream.range(0, from.blocks()).boxed().toList();
        try (Shared<Update> update = session.cluster().share(round.update());
                Shared<LocalUpdate> local = session.cluster().share(round.local())) {
            session.cluster().solve("update " + (from.round() + 1), blocks, (target, block) -> {
                double[][] moved = update.value().apply(from.readBlock(block, replacements, failures));
                from.next().writeBlock(block, local.value().apply(target.problem(), block * from.width(), moved));
                return block;
            });
        }
        files = from.next();
        from.delete();
    }

    /** For each of some ascending unknowns, its value in every member. */
    List<double[]> valuesAt(int[] unknowns, int[] failures) {
        MemberFiles from = files;
        Replacements replacements = replacements();
        int width = from.width();
        List<Integer> blocks = IntStream.of(unknowns)
                .mapToObj(unknown -> unknown / width)
                .distinct()
                .toList();
        List<double[][]> found = session.cluster().read("sample members", blocks, block -> {
            double[][] members = from.readBlock(block, replacements, failures);
            return IntStream.of(unknowns)
                    .filter(unknown -> unknown / width == block)
                    .mapToObj(unknown -> Stream.of(members)
                            .mapToDouble(member -> member[unknown % width])
                            .toArray())
                    .toArray(double[][]::new);
        });
        return found.stream().flatMap(Stream::of).toList();
    }

    /** Solves once at each of some members, which have failed so often in this round. */
    List<Answer> solve(List<Integer> members, int[] failures) {
        MemberFiles from = files;
        Replacements replacements = replacements();
        List<int[]> attempts = members.stream()
                .map(member -> new int[] {member, failures[member]})
                .toList();
        String name = "round " + from.round() + ", " + members.size() + " members";
        return session.cluster().solve(name, attempts, (target, attempt) -> {
            Deadline clock = Deadline.never();
            double[] vector = replacements.member(attempt[0], attempt[1], from::read);
            target.anchor(target.problem().prior().mean());
            try {
                State solved = target.solve(vector).state();
                return new Answer(solved.misfit(), solved.predicted().clone(), "", clock.elapsedSeconds());
            } catch (NumericalFailure e) {
                return new Answer(Double.NaN, new double[0], String.valueOf(e.getMessage()), clock.elapsedSeconds());
            }
        });
    }

    /** Solves again at a member that has an answer in this round. */
    void requireSameModel(EnsembleState state) {
        MemberFiles from = files;
        Replacements replacements = replacements();
        int[] failures = state.failures;
        List<Tuple2<Integer, State>> solved = IntStream.range(0, from.members())
                .filter(state::isSolved)
                .limit(1)
                .mapToObj(member -> new Tuple2<>(member, state.answer(member)))
                .toList();
        new SameModel(session)
                .require(
                        solved,
                        (target, item) ->
                                at(replacements.member(item._1(), failures[item._1()], from::read), item._2()),
                        Tuning.of(Geometry.NONE, session.problem().prior().mean()));
    }

    /** Stores the members as the draws of one chain. They have no acceptance rate and no step. */
    void publish(EnsembleState state, DrawStore store) {
        MemberFiles from = files;
        Replacements replacements = replacements();
        int[] failures = state.failures;
        int each = store.layout().blockDraws();
        List<Tuple2<Integer, ArrayList<State>>> blocks = new ArrayList<>();
        for (int first = 0; first < from.members(); first += each) {
            blocks.add(new Tuple2<>(
                    first,
                    IntStream.range(first, Math.min(from.members(), first + each))
                            .mapToObj(state::answer)
                            .collect(Collectors.toCollection(ArrayList::new))));
        }
        session.cluster().solve("store draws", blocks, (target, block) -> {
            List<Draw> draws = new ArrayList<>();
            for (State answer : block._2()) {
                int member = block._1() + draws.size();
                State whole = at(replacements.member(member, failures[member], from::read), answer);
                draws.add(Draws.of(target, whole, Geometry.NONE, Double.NaN, Tally.ZERO));
            }
            store.writeBlock(0, block._1() / each, draws);
            return draws.size();
        });
    }

    void delete() throws IOException {
        session.folder().delete(ParticleStore.PARTICLES);
    }

    private Replacements replacements() {
        return new Replacements(session.settings().seed(), files.round(), files.members());
    }

    private static State at(double[] vector, State answer) {
        return new State(vector, answer.misfit(), answer.predicted(), new double[0]);
    }
}
