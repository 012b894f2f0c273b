package io.infgmc.jobs.pest;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.model.process.Bundle;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** {@code parameters.csv}: the posterior of each parameter of a PEST case, by its name and in its own units. */
public final class ParameterTable {
    public static final String NAME = "parameters.csv";

    private static final String ARCHIVE = "model.file.zip";
    private static final List<String> HEADER =
            List.of("name", "group", "partrans", "node", "mean", "sd", "q5", "q50", "q95");

    /** How many draws of all nodes together are held at once. */
    private static final int MOST_VALUES = 1 << 22;

    private ParameterTable() {}

    /** Writes it into the folder of a finished run, if that is of a PEST case and still has its inputs. */
    public static void write(RunFolder run) {
        try {
            boolean isPest =
                    "pest".equalsIgnoreCase(run.manifest().configuration().get("model.type"));
            if (isPest && run.folder().exists("inputs/" + ARCHIVE)) {
                byte[] archive = run.inputs().getOrDefault(ARCHIVE, new byte[0]);
                run.folder().writeText(NAME, table(run, new PestCase(Bundle.unzipped(archive)).parameters()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String table(RunFolder run, List<Parameter> parameters) throws IOException {
        List<Marginal> marginals = run.marginals();
        double[][] ofPowers = parameters.stream().anyMatch(Parameter::isLog) ? momentsOfPowers(run) : new double[0][];
        StringBuilder text = new StringBuilder();
        CsvWriter csv = CsvWriter.begin(text, HEADER);
        for (Parameter parameter : parameters) {
            double factor = parameter.factor();
            if (parameter.node() < 0) {
                csv.row(List.of(
                        parameter.name(),
                        parameter.group(),
                        parameter.partrans(),
                        "",
                        factor,
                        0.0,
                        factor,
                        factor,
                        factor));
                continue;
            }
            Marginal own = marginals.get(parameter.node());
            double[] moments = parameter.isLog() ? ofPowers[parameter.node()] : new double[] {own.mean(), own.sd()};
            // A negative ratio to the parent turns the quantiles round.
            double[] quantiles = DoubleStream.of(own.q5(), own.q50(), own.q95())
                    .map(parameter::value)
                    .sorted()
                    .toArray();
            csv.row(List.of(
                    parameter.name(),
                    parameter.group(),
                    parameter.partrans(),
                    parameter.node(),
                    factor * moments[0],
                    Math.abs(factor) * moments[1],
                    quantiles[0],
                    quantiles[1],
                    quantiles[2]));
        }
        return text.toString();
    }

    /** The mean and the sd of ten to the power of each node. */
    private static double[][] momentsOfPowers(RunFolder run) {
        double[][] moments = new double[run.layout().nodes()][];
        for (int first = 0, width = 1; first < moments.length; ) {
            double[][][] columns = run.columns(Variable.FIELD, first, Math.min(moments.length, first + width));
            for (double[][] chains : columns) {
                double[] draws = Arrays.stream(chains)
                        .flatMapToDouble(Arrays::stream)
                        .map(value -> Math.pow(10, value))
                        .toArray();
                double mean = Arrays.stream(draws).average().orElseThrow();
                double squares = Arrays.stream(draws)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
                moments[first++] = new double[] {mean, Math.sqrt(squares / (draws.length - 1))};
                width = Math.max(1, MOST_VALUES / draws.length);
            }
        }
        return moments;
    }
}
