package io.infgmc.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.store.Variable;
import io.infgmc.testing.ExampleRuns;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputCommandsTest {
    private record Outcome(int status, String out, String err) {
        List<List<String>> rows() throws IOException {
            assertThat(status).as(err).isZero();
            return CSVFormat.RFC4180.parse(new StringReader(out)).stream()
                    .map(CSVRecord::toList)
                    .toList();
        }
    }

    private static Outcome execute(String command, RunFolder run, String... options) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Stream.of(command, run.folder().location()), Stream.of(options))
                .toArray(String[]::new);
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** A run that a test may spoil. */
    private static RunFolder own(String name) {
        return ExampleRuns.fromJava(name, () -> ExampleRuns.named(3), ExampleRuns.pcn(2, 130));
    }

    @Test
    void exportsChosenDrawsToTheLastBit() throws IOException {
        RunFolder run = ExampleRuns.wide();
        List<List<String>> rows = execute(
                        "export", run, "--nodes=4199,0,1407-1408", "--chains=1", "--draws=96-", "--thin=3")
                .rows();
        int[] nodes = {0, 1407, 1408, 4199};
        assertThat(rows.get(0)).containsExactly("chain", "draw", "u[0]", "u[1407]", "u[1408]", "u[4199]");
        assertThat(rows).hasSize(1 + 12);
        double[][][] all = run.columns(Variable.FIELD, 0, 4200);
        for (int row = 1; row < rows.size(); row++) {
            int draw = 96 + 3 * (row - 1);
            assertThat(rows.get(row)).startsWith("1", String.valueOf(draw));
            for (int k = 0; k < nodes.length; k++) {
                assertThat(Double.parseDouble(rows.get(row).get(2 + k))).isEqualTo(all[nodes[k]][1][draw]);
            }
        }
    }

    @Test
    void exportsEveryNodeAndDrawByDefault() throws IOException {
        assertThat(execute("export", ExampleRuns.noGeometry()).rows())
                .hasSize(1 + 4 * 300)
                .allMatch(row -> row.size() == 2 + 24);
    }

    @Test
    void unknownNumbersAreListedAndExportedByKey() throws IOException {
        RunFolder run = ExampleRuns.levelSet();
        List<String> keys = run.layout().unknowns();
        assertThat(execute("summary", run).out()).contains(keys).contains("90% interval");
        List<List<String>> rows = execute("export", run, "--unknowns").rows();
        assertThat(rows.get(0).subList(2, rows.get(0).size())).isEqualTo(keys);
        assertThat(Double.parseDouble(rows.get(1 + 60 + 7).get(2 + 1)))
                .isEqualTo(run.block(1, 0).get(7).unknowns()[1]);
        assertThat(execute("export", run).rows().get(0)).containsAll(keys).contains("u[11]");
        assertThat(execute("export", ExampleRuns.noGeometry(), "--unknowns").err())
                .contains("no unknown numbers");
    }

    @Test
    void anExportWithUnknownNumbersIsStillAFieldFile(@TempDir Path folder) throws IOException {
        RunFolder run = ExampleRuns.levelSet();
        Files.writeString(folder.resolve("draws.csv"), execute("export", run).out());
        Files.writeString(folder.resolve("m.csv"), "0,0,0,0,0,0,0,0,0,0,0,1\n");
        Files.writeString(folder.resolve("d.csv"), "value\n0\n");
        Files.writeString(folder.resolve("a.conf"), """
                model { type = linear, matrix = m.csv }
                prior { type = independent, sd = 1 }
                data { file = d.csv, noise-sd = 1 }
                """);
        StringWriter out = new StringWriter();
        Main.execute(
                new PrintWriter(out),
                new PrintWriter(out),
                "evaluate",
                folder.resolve("a.conf").toString(),
                "--field=" + folder.resolve("draws.csv"),
                "--chain=1",
                "--draw=7");
        assertThat(out.toString().replaceAll("\\s", ""))
                .contains("\"predicted\":[" + run.block(1, 0).get(7).field()[11] + "]");
    }

    @Test
    void namesStayTextAndCountsStayWhole() throws IOException {
        RunFolder run = ExampleRuns.noGeometry();
        List<List<String>> rows = execute("export", run, "--stats", "--observations=all", "--draws=7")
                .rows();
        assertThat(rows.get(0).subList(2, 7))
                .containsExactly("misfit", "acceptance_rate", "step_size", "n_steps", "diverging");
        assertThat(rows.get(0).subList(7, 13))
                .isEqualTo(ExampleRuns.NAMES.stream()
                        .map(name -> "predicted[" + name + "]")
                        .toList());
        assertThat(Double.parseDouble(rows.get(1).get(2)))
                .isEqualTo(run.block(0, 0).get(7).misfit());
        assertThat(Long.parseLong(rows.get(1).get(5)))
                .isEqualTo(run.block(0, 0).get(7).leapfrogSteps());
        assertThat(Double.parseDouble(rows.get(1).get(8)))
                .isEqualTo(run.block(0, 0).get(7).predicted()[1]);
    }

    @Test
    void findsNodesByPosition() throws IOException {
        Outcome onGrid = execute("export", ExampleRuns.elliptic(), "--at=0.26,0.49", "--at=1,1", "--draws=0");
        assertThat(onGrid.rows().get(0)).endsWith("u[" + (6 * 13 + 3) + "]", "u[168]");
        assertThat(onGrid.err).contains("is node 81, at [0.25, 0.5]");
        double x = ExampleRuns.line().nodes().orElseThrow().coordinate(9, 0);
        assertThat(execute("export", ExampleRuns.line(), "--at=" + (x + 0.001), "--draws=0")
                        .rows()
                        .get(0))
                .endsWith("u[9]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--nodes=169|the run has 169, numbered from 0 to 168",
                "--nodes=999999999999|numbered from 0 to 168",
                "--nodes=5-2|runs backwards",
                "--nodes=1,,2|is no number or range",
                "--chains=-1|is no number or range",
                "--draws=150-|numbered from 0 to 149",
                "--thin=0|must be 1 or more",
                "--at=0.5|Give X,Y",
                "--at=east,1|Give X,Y",
                "--at=50,0.5|lies outside the field",
                "--at=NaN,0.5|lies outside the field",
                "--out=.|is no plain file"
            })
    void refusesABadChoice(String option, String message) {
        Outcome outcome = execute("export", ExampleRuns.elliptic(), option);
        assertThat(outcome.status).isEqualTo(2);
        assertThat(outcome.err).contains(message);
        assertThat(outcome.out).isEmpty();
    }

    @Test
    void refusesWhatTheRunLacks() {
        assertThat(execute("export", ExampleRuns.least(), "--at=0").err).contains("no positions");
        assertThat(execute("export", ExampleRuns.least(), "--observations=0").err)
                .contains("has none");
    }

    @Test
    void replacesAFileOnlyWhenForcedAndOnlyByAWholeOne(@TempDir Path folder) throws IOException {
        RunFolder run = own("damaged");
        Path file = folder.resolve("new/draws.csv");
        assertThat(execute("export", run, "--out=" + file).out).contains("Wrote 260 draws");
        assertThat(execute("export", run, "--out=" + file).err).contains("--force");
        assertThat(execute("export", run, "--out=" + file, "--force", "--chains=0").status)
                .isZero();
        String whole = execute("export", run, "--chains=0").out;

        run.folder().delete("draws.zarr/posterior/u/1.1.0");
        Outcome outcome = execute("export", run, "--out=" + file, "--force");
        assertThat(outcome.status).isEqualTo(1);
        assertThat(outcome.err).contains("is damaged");
        assertThat(Files.readString(file)).isEqualTo(whole);
        assertThat(file.getParent().toFile().list()).containsExactly("draws.csv");
    }

    @Test
    void failsWhenStandardOutputDoes() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        String folder = ExampleRuns.noGeometry().folder().location();
        assertThat(Main.execute(new PrintWriter(closed), new PrintWriter(err), "export", folder))
                .isEqualTo(1);
        assertThat(err.toString()).contains("closed or full");
    }

    @Test
    void failsWhenTheStreamUnderStandardOutputDoes() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        String folder = ExampleRuns.noGeometry().folder().location();
        PrintStream original = System.out;
        System.setOut(new PrintStream(closed, false, UTF_8));
        try {
            PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8));
            assertThat(Main.execute(out, new PrintWriter(Writer.nullWriter()), "export", folder))
                    .isEqualTo(1);
        } finally {
            System.setOut(original);
        }
    }

    @Test
    void anUnfinishedRunExportsWhatItHasCommittedButHasNoReport() throws IOException {
        RunFolder run = own("unfinished");
        new Status(Progress.of(Phase.SAMPLING, 220, 260), run.layout(), 110, 1).write(run.folder());
        Outcome outcome = execute("export", run);
        assertThat(outcome.rows()).hasSize(1 + 2 * 110);
        assertThat(outcome.err).contains("unfinished", "110 draws");
        assertThat(execute("report", run).status).isEqualTo(2);
    }

    @Test
    void aReportThatFailsAtTheEndOfARunIsAWarningAndCanBeMadeLater() throws IOException {
        RunFolder run = own("blocked");
        run.folder().writeText("report.html/in-the-way", "");
        StringWriter err = new StringWriter();
        ReportCommand.writeOrWarn(run, new PrintWriter(err));
        assertThat(err.toString()).contains("the run is complete", "infgmc report");

        run.folder().delete("report.html");
        assertThat(execute("report", run).status).isZero();
        assertThat(run.folder().readText("report.html")).contains("2 chains of 130 draws");
        assertThat(ExampleRuns.path(run).resolve("fields.vtu")).isNotEmptyFile();
    }

    @Test
    void aMapOfAnotherProblemIsRefused() {
        RunFolder run = own("other-map");
        run.folder().writeText("map.csv", "x,y,value,sd\n,,1,1\n");
        Outcome outcome = execute("report", run);
        assertThat(outcome.status).isEqualTo(2);
        assertThat(outcome.err).contains("map.csv has 1 rows, but the run has 3 nodes");
    }
}
