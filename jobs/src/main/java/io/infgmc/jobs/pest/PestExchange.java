package io.infgmc.jobs.pest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infgmc.model.process.Exchange;
import io.infgmc.model.process.Fault;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a field through templates, and reads predictions by instructions.
 *
 * @param sources for each adjustable parameter, its place in the field
 * @param observations how many the control file has
 * @param chosen the one that each output is
 */
record PestExchange(
        Template[] templates,
        Instructions[] instructions,
        String delimiters,
        int[] sources,
        int observations,
        int[] chosen)
        implements Exchange {
    @Override
    public int dimension() {
        return sources.length;
    }

    @Override
    public int outputs() {
        return chosen.length;
    }

    @Override
    public List<String> outputFiles() {
        return Stream.of(instructions).map(Instructions::target).toList();
    }

    @Override
    public void write(Path folder, double[] field) throws Fault, IOException {
        double[] inOwnOrder = IntStream.of(sources).mapToDouble(k -> field[k]).toArray();
        for (Template template : templates) {
            Path file = folder.resolve(template.target());
            Files.createDirectories(file.getParent());
            Files.write(file, template.filled(inOwnOrder));
        }
    }

    @Override
    public double[] read(Path folder) throws Fault, IOException {
        double[] values = new double[observations];
        for (Instructions each : instructions) {
            try (BufferedReader output = Files.newBufferedReader(folder.resolve(each.target()), ISO_8859_1)) {
                new OutputReader(each, output, delimiters).readInto(values);
            }
        }
        return IntStream.of(chosen).mapToDouble(k -> values[k]).toArray();
    }
}
