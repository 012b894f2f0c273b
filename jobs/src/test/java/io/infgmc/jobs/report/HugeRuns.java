package io.infgmc.jobs.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.summary.Summary;
import io.infgmc.geometry.Geometry;
import io.infgmc.problem.Problem;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.InferenceData;
import io.infgmc.store.Json;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.ExampleRuns;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Folders of made-up runs that would take days to sample. They hold only the blocks that a report should read. */
final class HugeRuns {
    private HugeRuns() {}

    /** On a square grid with this many nodes along a side. */
    static RunFolder of(String name, int chains, int draws, int side) {
        double[] lines = IntStream.range(0, side).asDoubleStream().toArray();
        return of(name, chains, draws, Points.of(Grid.ofPoints(lines, lines)));
    }

    /** The mean is 1 + x + y, without its fraction. */
    static RunFolder of(String name, int chains, int draws, Points nodes) {
        RunFolder small = ExampleRuns.wide();
        Problem problem = ExampleRuns.named(nodes.count()).withNodes(nodes);
        DrawLayout layout = DrawLayout.of(chains, draws, nodes.count(), ExampleRuns.NAMES.size(), 0);
        Folder folder = ExampleRuns.emptyFolder(name);
        DrawStore store = new DrawStore(folder, small.manifest().identity(), layout);

        small.manifest().write(folder);
        new Status(Progress.of(Phase.FINISHED, 1, 1), layout, draws, 1).write(folder);
        InferenceData.describe(store, problem, Geometry.NONE, draws);
        JsonObject summary = new Gson().fromJson(Json.write(small.requireSummary()), JsonObject.class);
        summary.addProperty("chains", chains);
        summary.addProperty("draws", draws);
        summary.addProperty("dimension", nodes.count());
        folder.writeText(Summary.NAME, summary.toString());
        StringBuilder table = new StringBuilder("node,x,y,mean,sd,mcse_mean,q5,q50,q95,ess_bulk,ess_tail,r_hat\n");
        for (int node = 0; node < nodes.count(); node++) {
            int v = (int) (1 + nodes.coordinate(node, 0) + nodes.coordinate(node, 1));
            table.append(node + ",,," + v + "," + v + "," + (v + 1) + "," + -v + ",0," + v + "," + v + "," + v + "," + v
                    + "\n");
        }
        folder.writeText("summary.csv", table.toString());

        RunFolder run = RunFolder.open(folder);
        writeBlocks(store, run);
        return run;
    }

    private static void writeBlocks(DrawStore store, RunFolder run) {
        DrawLayout layout = store.layout();
        int lastBlock = layout.blocks(run.status().draws()) - 1;
        Set<List<Integer>> needed = new HashSet<>();
        for (Excerpt excerpt : List.of(Excerpt.spread(run, 8), Excerpt.last(run, 8), Excerpt.spread(run, 16))) {
            Arrays.stream(excerpt.chains())
                    .forEach(chain ->
                            Arrays.stream(excerpt.blocks()).forEach(block -> needed.add(List.of(chain, block))));
        }
        IntStream.rangeClosed(1, 4)
                .forEach(k -> needed.add(List.of(Math.max(0, k * layout.chains() / 4 - 1), lastBlock)));
        double spread = Math.sqrt(layout.nodes());
        SplittableRandom random = new SplittableRandom(1);
        for (List<Integer> place : needed) {
            Stream<Draw> draws = Stream.generate(() -> new Draw(
                    random.doubles(layout.nodes(), -spread, spread).toArray(),
                    new double[layout.observations()],
                    new double[0],
                    random.nextDouble(),
                    1,
                    1,
                    1,
                    false));
            store.writeBlock(
                    place.get(0), place.get(1), draws.limit(layout.blockDraws()).toList());
        }
    }
}
