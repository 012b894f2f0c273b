package io.infgmc.diagnostics;

import static io.infgmc.diagnostics.Series.autoregressive;
import static io.infgmc.diagnostics.Series.withRejections;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.testing.Requirements;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares every figure with R's {@code posterior}, run on the same bits. */
class PosteriorAgreementTest {
    private static final List<String> FIGURES =
            List.of("mean", "sd", "mcse", "q5", "q50", "q95", "bulk", "tail", "rhat", "squares");

    private static final String SCRIPT = """
            suppressMessages(library(posterior))
            input <- file(commandArgs(TRUE)[1], "rb")
            while (length(shape <- readBin(input, "integer", 2, endian = "big")) == 2) {
              x <- matrix(readBin(input, "double", prod(shape), endian = "big"), ncol = shape[1])
              figures <- suppressWarnings(c(mean(x), sd(x), mcse_mean(x), quantile(x, c(0.05, 0.5, 0.95)),
                ess_bulk(x), ess_tail(x), rhat(x), ess_mean((x - mean(x))^2)))
              cat(ifelse(is.finite(figures), sprintf("%.17g", figures), "NaN"), "\\n")
            }
            """;

    private static Map<String, double[][]> cases() {
        Map<String, double[][]> cases = new LinkedHashMap<>();
        long seed = 0;
        for (int chains : new int[] {1, 2, 4}) {
            for (int draws : new int[] {4, 5, 6, 7, 11, 12, 13, 16, 21, 100, 257, 1000, 1001}) {
                String shape = chains + " x " + draws;
                for (double correlation : new double[] {-0.9, 0, 0.7, 0.995}) {
                    cases.put(shape + " AR " + correlation, autoregressive(seed++, chains, draws, correlation));
                }
                if (draws >= 100) {
                    cases.put(shape + " rejections", withRejections(seed++, chains, draws, 0.5, 0.7));
                    double[][] normal = autoregressive(seed++, chains, draws, 0.3);
                    cases.put(shape + " heavy tails", Series.map(normal, value -> Math.exp(8 * value)));
                    cases.put(shape + " integers", Series.map(normal, value -> Math.rint(2 * value)));
                }
                cases.put(shape + " constant", Series.map(new double[chains][draws], value -> 2.5));
            }
        }
        double[][] apart = autoregressive(seed++, 4, 600, 0.2);
        apart[0] = Series.map(apart, value -> value + 5)[0];
        cases.put("chains apart", apart);
        cases.put("long and slow", withRejections(seed, 2, 20_001, 0.98, 0.3));
        return cases;
    }

    @Test
    void everyFigureAgreesToOnePartInAMillion(@TempDir Path folder) throws IOException, InterruptedException {
        Requirements.requireTool("Needs R with the package posterior", "Rscript", "-e", "find.package('posterior')");
        Map<String, double[][]> cases = cases();

        List<String> lines = runR(cases, folder);

        assertThat(lines).hasSize(cases.size());
        SoftAssertions softly = new SoftAssertions();
        var line = lines.iterator();
        cases.forEach((name, chains) -> {
            String[] reference = line.next().trim().split(" ", -1);
            double[] ours = figures(chains);
            for (int i = 0; i < ours.length; i++) {
                double expected = Double.parseDouble(reference[i]);
                if (Double.isNaN(expected)
                        ? !Double.isNaN(ours[i])
                        : !(Math.abs(ours[i] - expected) <= 1e-6 * Math.abs(expected) + 1e-12)) {
                    softly.fail("%s, %s: %s, but R gives %s", name, FIGURES.get(i), ours[i], expected);
                }
            }
        });
        softly.assertAll();
    }

    private static double[] figures(double[][] chains) {
        Diagnostics diagnostics = new Diagnostics(chains.length, chains[0].length);
        Marginal m = diagnostics.of(chains);
        double squares = diagnostics.essOfSquaredDeviations(chains);
        return new double[] {
            m.mean(), m.sd(), m.mcseMean(), m.q5(), m.q50(), m.q95(), m.essBulk(), m.essTail(), m.rHat(), squares
        };
    }

    private static List<String> runR(Map<String, double[][]> cases, Path folder)
            throws IOException, InterruptedException {
        Path draws = folder.resolve("draws.bin");
        try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draws)))) {
            for (double[][] chains : cases.values()) {
                out.writeInt(chains.length);
                out.writeInt(chains[0].length);
                for (double[] chain : chains) {
                    for (double value : chain) {
                        out.writeDouble(value);
                    }
                }
            }
        }
        Path script = Files.writeString(folder.resolve("figures.R"), SCRIPT);
        Path output = folder.resolve("figures.txt");
        Path errors = folder.resolve("errors.txt");
        Process process = new ProcessBuilder("Rscript", script.toString(), draws.toString())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
        return Files.readAllLines(output);
    }
}
