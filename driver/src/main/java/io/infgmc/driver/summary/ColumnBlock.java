package io.infgmc.driver.summary;

import io.infgmc.driver.spark.Cluster;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a variable from {@code first} up to {@code end}, whose draws fit in one task. */
record ColumnBlock(Variable variable, int first, int end) {
    private static final List<Variable> ALL = List.of(Variable.values());
    private static final long TASK_BYTES = 64L << 20;
    private static final int MOST_COLUMNS = 512;

    @FunctionalInterface
    interface Task<R> extends Serializable {
        R apply(ColumnBlock block) throws IOException;
    }

    /** All of a variable, in order. */
    static List<ColumnBlock> of(Variable variable, DrawLayout layout, int draws) {
        long fitting = TASK_BYTES / ((long) Double.BYTES * layout.chains() * draws);
        int columns = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_COLUMNS, fitting)));
        int width = layout.width(variable);
        return IntStream.iterate(0, first -> first < width, first -> first + columns)
                .mapToObj(first -> new ColumnBlock(variable, first, Math.min(width, first + columns)))
                .toList();
    }

    /** One Spark job, with a task for each block. */
    static <R> List<R> inJob(Cluster cluster, String name, List<ColumnBlock> blocks, Task<R> task) {
        List<int[]> packed = blocks.stream()
                .map(block -> new int[] {ALL.indexOf(block.variable), block.first, block.end})
                .toList();
        return cluster.read(name, packed, block -> task.apply(new ColumnBlock(ALL.get(block[0]), block[1], block[2])));
    }

    /** As [column][chain][draw]. */
    double[][][] read(DrawStore store, int draws) throws IOException {
        return store.readColumns(variable, first, end, draws);
    }
}
