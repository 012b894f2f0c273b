package io.infgmc.driver.forecast;

import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The stored outputs of a forecast's solves. Every output of a solve that failed is NaN. */
record ForecastDraws(DrawStore store, Selection selection) implements Serializable {
    private static final long TASK_BYTES = 32L << 20;
    private static final int MOST_COLUMNS = 512;

    DrawLayout layout() {
        return store.layout();
    }

    /** Each block, as its chain and its number there. */
    List<int[]> blocks() {
        int perChain = layout().blocks(selection.draws());
        return IntStream.range(0, selection.chains() * perChain)
                .mapToObj(k -> new int[] {k / perChain, k % perChain})
                .toList();
    }

    int drawsIn(int[] block) {
        return layout().drawsIn(block[1], selection.draws());
    }

    /** Cuts the columns from 0 up to {@code end} into ranges, each its first and its end, whose draws fit in a task. */
    List<int[]> ranges(int end) {
        long fitting = TASK_BYTES / ((long) Double.BYTES * selection.total());
        int columns = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_COLUMNS, fitting)));
        return IntStream.iterate(0, first -> first < end, first -> first + columns)
                .mapToObj(first -> new int[] {first, Math.min(end, first + columns)})
                .toList();
    }

    /** The columns from {@code first} up to {@code end}, each with its draws chain after chain. */
    double[][] columns(int first, int end) throws IOException {
        double[][] columns = new double[end - first][selection.total()];
        for (int[] block : blocks()) {
            int count = drawsIn(block);
            double[][] part = store.readColumns(Variable.PREDICTED, first, end, block[0], block[1], count);
            for (int k = 0; k < part.length; k++) {
                System.arraycopy(
                        part[k], 0, columns[k], block[0] * selection.draws() + block[1] * layout().blockDraws(), count);
            }
        }
        return columns;
    }

    double[] column(int index) throws IOException {
        return columns(index, index + 1)[0];
    }
}
