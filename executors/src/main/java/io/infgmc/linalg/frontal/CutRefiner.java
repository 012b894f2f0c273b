package io.infgmc.linalg.frontal;

/**
 * Improves cuts after Fiduccia and Mattheyses. A pass moves vertices of the separator to one side, the most gainful first,
 * which draws their neighbours on the other side into the separator. It goes on through losses for a while, and then
 * returns to the best cut that it met.
 */
final class CutRefiner {
    private static final int MOST_PASSES = 12;
    private static final int MOST_LOSSES = 200;

    private final GainQueue queue;
    /** The vertices moved in this pass. Each moves at most twice: into the separator, and out of it. */
    private final int[] journal;

    private int moves;

    CutRefiner(int vertices) {
        queue = new GainQueue(vertices);
        journal = new int[2 * vertices];
    }

    Cut refine(Cut cut) {
        int side = cut.weights[0] < cut.weights[1] ? 0 : 1;
        for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, side = 1 - side) {
            idle = pushTowards(cut, side) ? 0 : idle + 1;
        }
        return cut;
    }

    private boolean pushTowards(Cut cut, int side) {
        int other = 1 - side, patience = 0;
        queue.clear();
        for (int v = 0; v < cut.graph.size; v++) {
            if (cut.sides[v] == Cut.SEPARATOR) {
                queue.add(v, gain(cut, v, other));
                patience = Math.min(MOST_LOSSES, patience + 3);
            }
        }
        moves = 0;
        int kept = 0;
        double best = cut.cost();
        for (int losses = 0; losses < patience && !queue.isEmpty() && cut.cost() <= 1.5 * best; losses++) {
            release(cut, queue.poll(), side);
            if (cut.cost() < best) {
                best = cut.cost();
                kept = moves;
                losses = -1;
            }
        }
        while (moves > kept) {
            int v = journal[--moves];
            cut.move(v, cut.sides[v] == side ? Cut.SEPARATOR : other);
        }
        return kept > 0;
    }

    private static int gain(Cut cut, int v, int other) {
        Graph graph = cut.graph;
        int gain = graph.weights[v];
        for (int e = graph.starts[v]; e < graph.starts[v + 1]; e++) {
            int u = graph.neighbours[e];
            gain -= cut.sides[u] == other ? graph.weights[u] : 0;
        }
        return gain;
    }

    private void release(Cut cut, int v, int side) {
        Graph graph = cut.graph;
        cut.move(v, side);
        journal[moves++] = v;
        for (int e = graph.starts[v]; e < graph.starts[v + 1]; e++) {
            if (cut.sides[graph.neighbours[e]] == 1 - side) {
                drawIn(cut, graph.neighbours[e], 1 - side);
            }
        }
    }

    private void drawIn(Cut cut, int v, int other) {
        Graph graph = cut.graph;
        cut.move(v, Cut.SEPARATOR);
        journal[moves++] = v;
        int gain = graph.weights[v];
        for (int e = graph.starts[v]; e < graph.starts[v + 1]; e++) {
            int u = graph.neighbours[e];
            if (cut.sides[u] == Cut.SEPARATOR) {
                queue.raise(u, graph.weights[v]);
            } else if (cut.sides[u] == other) {
                gain -= graph.weights[u];
            }
        }
        queue.add(v, gain);
    }
}
