package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageIT {
    private static Path unpacked;
    private static Path link;

    @BeforeAll
    static void unpack(@TempDir Path elsewhere) throws Exception {
        Path spaced = Files.createDirectory(elsewhere.resolve("my programs"));
        Command.of("tar", "-xzf", Build.PACKAGE, "-C", spaced).run().succeeded();
        unpacked = spaced.resolve("infgmc-" + Build.VERSION);
        link = Files.createSymbolicLink(
                elsewhere.resolve("infgmc"), elsewhere.relativize(unpacked.resolve("bin/infgmc")));
    }

    @Test
    void runsTheMainJobShortened(@TempDir Path work) throws Exception {
        Outcome run = Command.of(link, "run", unpacked.resolve("conf/elliptic.conf"))
                .with("--set", "sampler.warmup=30", "--set", "sampler.draws=30")
                .env("INFGMC_HEAP", "1g")
                .in(work)
                .run()
                .succeeded();
        assertThat(run.out()).startsWith("Verdict").contains("not converged", "6561", "sampler.draws");
        assertThat(run.err().lines())
                .allMatch(line -> line.matches("Writing to runs/elliptic-.*|\\[\\d+:\\d\\d] [a-z].*"));
        Path folder;
        try (Stream<Path> runs = Files.list(work.resolve("runs"))) {
            folder = runs.findFirst().orElseThrow();
        }
        assertThat(Files.readAllLines(folder.resolve("summary.csv"))).hasSize(1 + 6561);
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
        assertThat(folder.resolve("fields.vtu")).isNotEmptyFile();
        assertThat(Command.of(link, "summary", folder)
                        .in(work)
                        .run()
                        .succeeded()
                        .out())
                .isEqualTo(run.out());
    }

    @Test
    void knowsItsVersionAndHoldsItsManual() throws Exception {
        Outcome version = Command.of(link, "--version").run().succeeded();
        assertThat(version.out()).startsWith("infgmc " + Build.VERSION);
        assertThat(version.err()).isEmpty();
        assertThat(unpacked.resolve("docs/install.md")).exists();
    }

    @Test
    void completesCommandsInBash() throws Exception {
        String script = "source <(\"$0\" completion); COMP_LINE='infgmc res' COMP_WORDS=(infgmc res) COMP_CWORD=1;"
                + " _complete_infgmc; echo \"${COMPREPLY[@]}\"";
        assertThat(Command.of("bash", "-c", script, link).run().succeeded().out())
                .isEqualToIgnoringNewLines("resume");
    }
}
