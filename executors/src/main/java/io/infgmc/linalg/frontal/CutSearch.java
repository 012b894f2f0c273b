package io.infgmc.linalg.frontal;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds small separators: on ever coarser graphs, which suits graded meshes, and by planes, which are smoother. */
final class CutSearch {
    private static final int COARSEST = 100;
    private static final int SEEDS = 4;

    private final SplittableRandom random = new SplittableRandom(1);
    private final CutRefiner refiner;

    CutSearch(int vertices) {
        refiner = new CutRefiner(vertices);
    }

    /** The best cut found, given the coordinates of the graph's vertices by axis. */
    Cut best(Graph graph, double[][] coordinates) {
        Cut best = multilevel(graph, Math.max(2, 2 * graph.size / COARSEST));
        for (double[] along : coordinates) {
            Cut plane = atMedian(graph, along);
            // Refinement seldom halves a cost.
            if (plane.cost() < 2 * best.cost()) {
                best = best.orBetter(refiner.refine(plane));
            }
        }
        return best;
    }

    private Cut multilevel(Graph graph, int heaviest) {
        if (graph.size > COARSEST) {
            var step = new Coarsening(graph, heaviest, random);
            if (step.coarse.size < 0.9 * graph.size) {
                return refiner.refine(multilevel(step.coarse, heaviest).projected(graph, step.joined));
            }
        }
        Cut best = grown(graph);
        for (int seed = 1; seed < SEEDS; seed++) {
            best = best.orBetter(grown(graph));
        }
        return best;
    }

    /** Grows one side from a random vertex until it has nearly half of the weight. */
    private Cut grown(Graph graph) {
        byte[] sides = new byte[graph.size];
        int[] order = graph.breadthFirst(random.nextInt(graph.size));
        double wanted = 0.55 * Arrays.stream(graph.weights).sum();
        for (int i = graph.size - 1, weight = 0; i > 0 && weight < wanted; i--) {
            sides[order[i]] = 1;
            weight += graph.weights[order[i]];
        }
        return refiner.refine(Cut.between(graph, sides));
    }

    private Cut atMedian(Graph graph, double[] along) {
        double[] sample = new double[Math.min(graph.size, 255)];
        Arrays.setAll(sample, i -> along[(int) ((long) i * graph.size / sample.length)]);
        Arrays.sort(sample);
        double median = sample[sample.length / 2];
        byte[] sides = new byte[graph.size];
        for (int v = 0; v < graph.size; v++) {
            sides[v] = (byte) (along[v] < median ? 0 : 1);
        }
        return Cut.between(graph, sides);
    }
}
