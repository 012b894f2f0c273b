package io.infgmc.driver.mcmc;

import io.infgmc.chain.Trace;
import io.infgmc.diagnostics.GroupScatter;
import io.infgmc.diagnostics.Thresholds;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Puts the verdict's questions to the last round of a warm-up, which had the final geometry, for a few markers of each
 * chain. Every test is false for a marker that does not vary, and for a single chain.
 *
 * @param groups chain c began at the start of group c mod this
 */
record Settling(List<Trace> traces, int groups) {
    /** Of the variances between and within chains: an R-hat of 1.4, in a round of 2.5 times the chains' memory. */
    static final double MOST_DISAGREEMENT = 1;

    private static final double APART = 4;
    /** A chain that only drifts is worth under 2 draws, however long it is. */
    private static final double WELL_MIXED = 8;

    /** Whether the chains move freely, have forgotten their starts, and are on their way nowhere. */
    boolean haveSettled() {
        return markers().noneMatch(k -> disagreement(k) > MOST_DISAGREEMENT || drifts(k) || remembersStarts(k));
    }

    /** Whether they mix well where they are and yet lie far apart, which no warm-up mends. */
    boolean areInSeparateModes() {
        return markers().anyMatch(k -> disagreement(k) > APART && drawsWithinChain(k) > WELL_MIXED);
    }

    private double disagreement(int marker) {
        return GroupScatter.variance(each(trace -> trace.means()[marker])) / varianceWithin(marker);
    }

    /** Independent draws are two variances apart in the square, and a walk decorrelates as its squared steps add up. */
    private double drawsWithinChain(int marker) {
        return mean(trace -> trace.jumps()[marker]) / (4 * varianceWithin(marker));
    }

    private boolean drifts(int marker) {
        double change = GroupScatter.studentised(each(trace -> trace.means()[marker] - trace.first()[marker]));
        return traces.size() > 1 && Math.abs(change) > Thresholds.driftLimit(markerCount(), traces.size());
    }

    private boolean remembersStarts(int marker) {
        if (groups == traces.size()) {
            return false;
        }
        GroupScatter scatter = GroupScatter.of(each(trace -> trace.means()[marker]), groups);
        return scatter.between()
                > Thresholds.groupScatterLimit(markerCount(), traces.size(), groups) * scatter.within();
    }

    private double varianceWithin(int marker) {
        return mean(trace -> trace.squares()[marker] / (trace.count() - 1));
    }

    private double mean(ToDoubleFunction<Trace> figure) {
        return traces.stream().mapToDouble(figure).average().orElseThrow();
    }

    private double[] each(ToDoubleFunction<Trace> figure) {
        return traces.stream().mapToDouble(figure).toArray();
    }

    private int markerCount() {
        return traces.get(0).means().length;
    }

    private IntStream markers() {
        return IntStream.range(0, markerCount());
    }
}
