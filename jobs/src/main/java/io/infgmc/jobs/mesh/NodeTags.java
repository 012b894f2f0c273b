package io.infgmc.jobs.mesh;

import java.util.Arrays;
import java.util.function.LongConsumer;

/** Finds a node's place in a file from its tag. Tags may be sparse and in any order. */
final class NodeTags {
    private final long[] sorted;
    private final int[] nodes;

    /** @param repeated is told of a tag that two nodes have */
    NodeTags(long[] tags, LongConsumer repeated) {
        sorted = tags.clone();
        Arrays.sort(sorted);
        for (int rank = 1; rank < sorted.length; rank++) {
            if (sorted[rank] == sorted[rank - 1]) {
                repeated.accept(sorted[rank]);
            }
        }
        nodes = new int[tags.length];
        for (int node = 0; node < tags.length; node++) {
            nodes[rank(tags[node])] = node;
        }
    }

    /** The node with this tag, or -1. */
    int node(long tag) {
        int rank = rank(tag);
        return rank < 0 ? -1 : nodes[rank];
    }

    private int rank(long tag) {
        if (sorted.length == 0) {
            return -1;
        }
        long offset = tag - sorted[0];
        boolean hasNoGaps = sorted[sorted.length - 1] - sorted[0] == sorted.length - 1;
        return hasNoGaps && offset >= 0 && offset < sorted.length ? (int) offset : Arrays.binarySearch(sorted, tag);
    }
}
