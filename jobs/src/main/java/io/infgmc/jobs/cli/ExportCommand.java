package io.infgmc.jobs.cli;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.export.Destination;
import io.infgmc.jobs.export.DrawTable;
import io.infgmc.jobs.export.Indices;
import io.infgmc.jobs.export.NearestNode;
import io.infgmc.problem.Observations;
import io.infgmc.space.Points;
import io.infgmc.store.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = {
            "Writes chosen draws as CSV, at full precision, or with --grid a map for GIS.",
            "A LIST is like 0,5-9,100- or all, and counts from 0. With no choice of columns, all nodes are written."
        },
        footer = {
            "  infgmc export runs/long --nodes 0,3280 --stats",
            "  infgmc export runs/long --at 0.5,0.5 --observations all --out centre.csv",
            "  infgmc export runs/long --chains 0 --draws 500- --thin 10 --out fields.csv",
            "  infgmc export runs/long --grid field.tif --crs 25832"
        })
final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RunArgument folder;

    @Option(names = "--nodes", paramLabel = "LIST", description = "Writes the field at these nodes.")
    private @Nullable String nodes;

    @Option(names = "--at", paramLabel = "X,Y", description = "Writes the field at the nearest node. May be repeated.")
    private List<String> positions = new ArrayList<>();

    @Option(
            names = "--observations",
            paramLabel = "LIST",
            description = "Writes the predictions of these observations.")
    private @Nullable String observations;

    @Option(names = "--stats", description = "Writes the misfit and the sampler's statistics.")
    private boolean statistics;

    @Option(names = "--unknowns", description = "Writes the unknown numbers, which every table has, without the field.")
    private boolean unknowns;

    @Option(names = "--chains", paramLabel = "LIST", description = "The chains, or SMC's populations. Default: all.")
    private String chains = "all";

    @Option(names = "--draws", paramLabel = "LIST", description = "The draws of each chain. Default: all so far.")
    private String draws = "all";

    @Option(names = "--thin", paramLabel = "N", description = "Keeps every Nth of those draws.")
    private int thin = 1;

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write. Default: standard output.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replaces the file if it exists.")
    private boolean force;

    @Mixin
    private GridOptions grid;

    @Override
    public void run() {
        RunFolder run = folder.open();
        if (grid.isGiven(spec.commandLine().getParseResult())) {
            grid.write(run, force, spec.commandLine());
        } else {
            writeDraws(run);
        }
        if (run.summary().filter(Summary::approximate).isPresent()) {
            note("Warning: these figures are approximate, since they come from an ensemble smoother.");
        }
    }

    private void writeDraws(RunFolder run) {
        BitSet chosenChains = Indices.parse("--chains", chains, run.layout().chains());
        BitSet chosenDraws =
                thinned(Indices.parse("--draws", draws, run.status().draws()));
        DrawTable table = table(run);
        if (!run.status().isFinished()) {
            note("The run is unfinished: each chain has " + run.status().draws() + " draws so far.");
        }
        Destination.Text text = writer -> table.write(writer, chosenChains, chosenDraws);
        if (out == null) {
            Destination.print(spec.commandLine().getOut(), text);
        } else {
            Destination.save(out, force, text);
            long rows = (long) chosenChains.cardinality() * chosenDraws.cardinality();
            spec.commandLine().getOut().println("Wrote " + rows + (rows == 1 ? " draw to " : " draws to ") + out);
            spec.commandLine().getOut().flush();
        }
    }

    private DrawTable table(RunFolder run) {
        DrawTable table = new DrawTable(run);
        if (statistics) {
            table.addStatistics();
        }
        if (unknowns && run.layout().unknowns().isEmpty()) {
            throw new BadInputException("--unknowns: this run has no unknown numbers. Leave it out.");
        }
        table.addUnknowns();
        table.add(Variable.FIELD, chosenNodes(run), String::valueOf);
        if (observations != null) {
            Observations data = run.observations()
                    .orElseThrow(() -> new BadInputException(
                            "--observations: this run has none, since its model returns a log density. Leave it out."));
            table.add(Variable.PREDICTED, Indices.parse("--observations", observations, data.count()), data::name);
        }
        return table;
    }

    private BitSet chosenNodes(RunFolder run) {
        boolean unchosen = nodes == null && positions.isEmpty() && observations == null && !statistics && !unknowns;
        String list = unchosen ? "all" : nodes;
        BitSet chosen = list == null
                ? new BitSet()
                : Indices.parse("--nodes", list, run.layout().nodes());
        if (!positions.isEmpty()) {
            Points points = run.nodes()
                    .orElseThrow(() -> new BadInputException(
                            "--at: this run's nodes have no positions. Choose them by number, with --nodes."));
            for (String position : positions) {
                int node = NearestNode.to(position, points);
                double[] place = IntStream.range(0, points.axes())
                        .mapToDouble(axis -> points.coordinate(node, axis))
                        .toArray();
                note("--at " + position + " is node " + node + ", at " + Arrays.toString(place) + ".");
                chosen.set(node);
            }
        }
        return chosen;
    }

    private BitSet thinned(BitSet all) {
        if (thin < 1) {
            throw new BadInputException("--thin is " + thin + ", but must be 1 or more.");
        }
        int[] indices = all.stream().toArray();
        BitSet kept = new BitSet();
        IntStream.range(0, indices.length).filter(k -> k % thin == 0).forEach(k -> kept.set(indices[k]));
        return kept;
    }

    private void note(String text) {
        spec.commandLine().getErr().println(text);
        spec.commandLine().getErr().flush();
    }
}
