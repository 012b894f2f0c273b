package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joint draws of the subspace's leading coordinates or, for a kernel that stores none, of a few nodes.
 *
 * @param values as [quantity][draw]
 */
record Pairs(boolean ofSubspace, List<String> names, double[][] values) {
    private static final int MOST_DRAWS = 4000;
    private static final int MOST_CHAINS = 16;

    static Pairs of(RunFolder run) {
        DrawLayout layout = run.layout();
        Excerpt excerpt = Excerpt.spread(run, MOST_CHAINS);
        if (layout.directions() > 0) {
            return new Pairs(
                    true,
                    IntStream.rangeClosed(1, layout.directions())
                            .mapToObj(k -> "direction " + k)
                            .toList(),
                    Arrays.stream(excerpt.read(Variable.SUBSPACE, 0, layout.directions()))
                            .map(Pairs::pooled)
                            .toArray(double[][]::new));
        }
        int[] nodes = Spacing.evenly(layout.nodes(), DrawLayout.DIRECTIONS);
        // A level set is flat, and so has no density.
        boolean transformed = layout.width(Variable.GAUSSIAN) > 0;
        Variable field = transformed ? Variable.GAUSSIAN : Variable.FIELD;
        return new Pairs(
                false,
                Arrays.stream(nodes)
                        .mapToObj(node -> transformed ? "gaussian[" + node + "]" : "node " + node)
                        .toList(),
                Arrays.stream(nodes)
                        .mapToObj(node -> pooled(excerpt.read(field, node)))
                        .toArray(double[][]::new));
    }

    private static double[] pooled(double[][] chains) {
        return Arrays.stream(chains)
                .flatMapToDouble(chain -> Arrays.stream(Spacing.evenly(chain, MOST_DRAWS / chains.length)))
                .toArray();
    }
}
