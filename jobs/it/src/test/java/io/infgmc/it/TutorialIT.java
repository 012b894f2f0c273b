package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the tutorial as they stand, and holds its figures to what they print. */
class TutorialIT {
    private static final String PROMPT = "    bin/infgmc ";

    @Test
    void itsCommandsLeadToItsDecision(@TempDir Path work) throws Exception {
        String page = Files.readString(Build.ROOT.resolve("docs/tutorial.md"));
        Files.createSymbolicLink(work.resolve("conf"), Build.ROOT.resolve("conf"));
        List<String> printed = new ArrayList<>();
        for (String line : page.lines().filter(text -> text.startsWith(PROMPT)).toList()) {
            Object[] words = line.substring(PROMPT.length()).split(" ", -1);
            printed.add(Command.of(Build.LAUNCHER)
                    .with(words)
                    .in(work)
                    .run()
                    .succeeded()
                    .out());
        }
        String all = String.join("\n", printed);
        assertThat(printed.get(0)).startsWith("Verdict       converged").contains("\"Old pit\"", "outlier");

        // Each is within 5 Monte Carlo errors of the difference between two runs.
        assertSame(page, all, "Fen +([\\d.]+)", 0.035);
        assertSame(page, all, "Fen .* ([\\d.]+)\n", 0.07);
        assertSame(page, all, "Landfill +Village +([\\d.]+)", 0.06);
        assertSame(page, all, "variance_removed\nPumping test at Track,([\\d.]+)", 0.11);
        assertThat(work.resolve("runs/village-half.tif")).isNotEmptyFile();
        assertThat(work.resolve("runs/village/report.html")).content().contains("Landfill", "p_above_1");
    }

    private static void assertSame(String page, String printed, String figure, double tolerance) {
        assertThat(first(printed, figure)).as(figure).isCloseTo(first(page, figure), within(tolerance));
    }

    private static double first(String text, String figure) {
        Matcher found = Pattern.compile(figure).matcher(text);
        assertThat(found.find()).as("%s in %s", figure, text).isTrue();
        return Double.parseDouble(found.group(1));
    }
}
