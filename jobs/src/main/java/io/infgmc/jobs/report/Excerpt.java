package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.Variable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some blocks of some chains: all of a small run, and a bounded part of any other. */
record Excerpt(RunFolder run, int[] chains, int[] blocks) {
    private static final int MOST_BLOCKS = 100;
    private static final int MOST_DRAWS = 40_000;

    /** Blocks from the whole length of the chains. */
    static Excerpt spread(RunFolder run, int mostChains) {
        return new Excerpt(
                run,
                Spacing.evenly(run.layout().chains(), mostChains),
                Spacing.evenly(blocks(run), mostBlocks(run.layout())));
    }

    /** The last blocks, so that the draws are consecutive. */
    static Excerpt last(RunFolder run, int mostChains) {
        int first = Math.max(0, blocks(run) - mostBlocks(run.layout()));
        return new Excerpt(
                run,
                Spacing.evenly(run.layout().chains(), mostChains),
                IntStream.range(first, blocks(run)).toArray());
    }

    /** The numbers of the draws that each chain gives. */
    double[] draws() {
        DrawLayout layout = run.layout();
        return Arrays.stream(blocks)
                .flatMap(block -> IntStream.range(
                                0, layout.drawsIn(block, run.status().draws()))
                        .map(draw -> block * layout.blockDraws() + draw))
                .asDoubleStream()
                .toArray();
    }

    /** One column of a variable, as [chain][draw]. */
    double[][] read(Variable variable, int column) {
        return read(variable, column, column + 1)[0];
    }

    /** The columns from {@code first} up to {@code end}, as [column][chain][draw]. */
    double[][][] read(Variable variable, int first, int end) {
        double[][][] values = new double[end - first][chains.length][draws().length];
        for (int c = 0; c < chains.length; c++) {
            for (int b = 0; b < blocks.length; b++) {
                double[][] columns = run.columns(variable, first, end, chains[c], blocks[b]);
                for (int k = 0; k < columns.length; k++) {
                    System.arraycopy(
                            columns[k], 0, values[k][c], b * run.layout().blockDraws(), columns[k].length);
                }
            }
        }
        return values;
    }

    private static int blocks(RunFolder run) {
        return run.layout().blocks(run.status().draws());
    }

    private static int mostBlocks(DrawLayout layout) {
        return Math.min(MOST_BLOCKS, MOST_DRAWS / layout.blockDraws());
    }
}
