package io.infgmc.driver.ensemble;

import io.infgmc.driver.checkpoint.StoredLedger;
import io.infgmc.driver.session.Ledger;
import io.infgmc.posterior.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A smoother's run as the driver holds it. It is whole between Spark jobs, so it can be committed whenever one fails. */
final class EnsembleState {
    /**
     * A round that has ended in an update.
     *
     * @param failures of each member, before the model had an answer
     * @param local takes the place of {@code update} in a localised run; the other one moves nothing
     * @param informedDirections by the prior's members; in a localised run, at a usual node
     * @param misfit the members' median, before the update
     */
    record Round(int[] failures, Update update, LocalUpdate local, double misfit, double informedDirections) {
        DistanceTrial.Choice choice() {
            return new DistanceTrial.Choice(
                    local.isNone() ? Double.POSITIVE_INFINITY : local.distance(), informedDirections);
        }
    }

    /** The stored form. The names of its components, and of a round's, are part of the format. */
    record Checkpoint(
            StoredLedger ledger, List<Round> rounds, int[] failures, double[] misfits, List<double[]> outputs) {
        EnsembleState restore() {
            EnsembleState state = new EnsembleState(failures.length);
            state.ledger = Ledger.restore(ledger);
            state.rounds.addAll(rounds);
            state.failures = failures;
            state.misfits = misfits;
            state.outputs = new ArrayList<>(outputs);
            return state;
        }
    }

    Ledger ledger = new Ledger();
    final List<Round> rounds = new ArrayList<>();

    // Of each member, in the current round. Its outputs are empty until it is solved.
    int[] failures;
    double[] misfits;
    List<double[]> outputs;

    EnsembleState(int members) {
        failures = new int[members];
        misfits = new double[members];
        outputs = new ArrayList<>(Collections.nCopies(members, new double[0]));
    }

    Checkpoint stored() {
        return new Checkpoint(ledger.stored(), rounds, failures, misfits, outputs);
    }

    boolean isSolved(int member) {
        return outputs.get(member).length > 0;
    }

    List<Integer> unsolved() {
        return IntStream.range(0, failures.length)
                .filter(member -> !isSolved(member))
                .boxed()
                .toList();
    }

    /** A solved member, without its vector. */
    State answer(int member) {
        return new State(new double[0], misfits[member], outputs.get(member), new double[0]);
    }

    void record(int member, Members.Answer answer) {
        if (answer.outputs().length == 0) {
            failures[member]++;
        } else {
            misfits[member] = answer.misfit();
            outputs.set(member, answer.outputs());
        }
        ledger.addKernelSeconds(answer.seconds());
    }

    void beginRoundAfter(Round ended) {
        rounds.add(ended);
        failures = new int[failures.length];
        outputs.replaceAll(earlier -> new double[0]);
    }

    double medianMisfit() {
        double[] sorted = Arrays.stream(misfits).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The solves that gave an answer, over all rounds. */
    long answers() {
        return (rounds.size() + 1L) * failures.length - unsolved().size();
    }

    long failedSolves() {
        return failuresByRound().flatMapToInt(Arrays::stream).asLongStream().sum();
    }

    long solves() {
        return answers() + failedSolves();
    }

    /** Only a member's replacements wait for each other within a round. */
    long longestPath() {
        return failuresByRound()
                .mapToLong(round -> 1 + Arrays.stream(round).max().orElse(0))
                .sum();
    }

    private Stream<int[]> failuresByRound() {
        return Stream.concat(rounds.stream().map(Round::failures), Stream.of(failures));
    }
}
