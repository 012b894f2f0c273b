package io.infgmc.jobs.export;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Stored draws as CSV, a row for each. It holds one block at a time, and reads only the columns that it needs. */
public final class DrawTable {
    /** Chosen columns closer than this are read together. */
    private static final int GAP = 64;

    private static final List<Variable> STATISTICS =
            List.of(Variable.MISFIT, Variable.ACCEPTANCE, Variable.STEP, Variable.LEAPFROG_STEPS, Variable.DIVERGING);

    /** Columns of one variable that take one read. */
    private record Span(Variable variable, int[] columns) {}

    private final RunFolder run;
    private final List<String> header = new ArrayList<>(List.of("chain", "draw"));
    private final List<Span> spans = new ArrayList<>();

    /** A table with the columns {@code chain} and {@code draw}, to which others are added. */
    public DrawTable(RunFolder run) {
        this.run = run;
    }

    /** Adds all of {@code sample_stats}. */
    public void addStatistics() {
        for (Variable variable : STATISTICS) {
            header.add(name(variable));
            spans.add(new Span(variable, new int[] {0}));
        }
    }

    /** Adds the unknown numbers, named by their keys. */
    public void addUnknowns() {
        List<String> keys = run.layout().unknowns();
        if (!keys.isEmpty()) {
            header.addAll(keys);
            spans.add(
                    new Span(Variable.UNKNOWNS, IntStream.range(0, keys.size()).toArray()));
        }
    }

    /** Adds columns of a variable, named like {@code u[label]}. */
    public void add(Variable variable, BitSet chosen, IntFunction<String> label) {
        chosen.stream().forEach(column -> header.add(name(variable) + "[" + label.apply(column) + "]"));
        int[] columns = chosen.stream().toArray();
        for (int from = 0, end = 1; end <= columns.length; end++) {
            if (end == columns.length || columns[end] - columns[end - 1] > GAP) {
                spans.add(new Span(variable, Arrays.copyOfRange(columns, from, end)));
                from = end;
            }
        }
    }

    /** Writes these draws of these chains, and flushes after each block. */
    public void write(Writer out, BitSet chains, BitSet draws) throws IOException {
        CsvWriter csv = CsvWriter.begin(out, header);
        int blockDraws = run.layout().blockDraws();
        for (int chain : chains.stream().toArray()) {
            for (int draw = draws.nextSetBit(0); draw >= 0; ) {
                int block = draw / blockDraws;
                List<IntFunction<Number>> columns = read(chain, block);
                for (; draw >= 0 && draw / blockDraws == block; draw = draws.nextSetBit(draw + 1)) {
                    List<Number> row = new ArrayList<>(List.of(chain, draw));
                    for (IntFunction<Number> column : columns) {
                        row.add(column.apply(draw % blockDraws));
                    }
                    csv.row(row);
                }
                out.flush();
            }
        }
    }

    private List<IntFunction<Number>> read(int chain, int block) {
        List<IntFunction<Number>> columns = new ArrayList<>();
        for (Span span : spans) {
            int first = span.columns[0];
            double[][] all = run.columns(span.variable, first, span.columns[span.columns.length - 1] + 1, chain, block);
            boolean whole = span.variable == Variable.LEAPFROG_STEPS || span.variable == Variable.DIVERGING;
            for (int column : span.columns) {
                double[] values = all[column - first];
                columns.add(whole ? draw -> (long) values[draw] : draw -> values[draw]);
            }
        }
        return columns;
    }

    private static String name(Variable variable) {
        return variable.path().substring(variable.path().indexOf('/') + 1);
    }
}
