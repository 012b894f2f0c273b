package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input is refused with its cause, before Spark starts, and leaves nothing behind. */
class BadInputIT {
    private static final Path CONFIGURATION = Build.ROOT.resolve("conf/elliptic.conf");

    @TempDir
    private Path work;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --set sampler.chians=2      | sampler.chains
                    --set data.file=absent.csv  | absent.csv
                    --set data.file=outside.csv | outside
                    --set data.file=nan.csv     | NaN
                    --set data.noise-sd=0       | data.noise-sd
                    --set sampler.chains=100000 | memory
                    --set model.cells=400       | memory
                    --out full                  | in use
                    --out nan.csv               | nan.csv
                    --master yarn               | spark-submit
                    """)
    void isRefused(String arguments, String cause) throws Exception {
        Files.writeString(work.resolve("outside.csv"), "x,y,value\n0.5,1.5,0\n");
        Files.writeString(work.resolve("nan.csv"), "x,y,value\n0.5,0.5,NaN\n");
        Files.createFile(Files.createDirectory(work.resolve("full")).resolve("notes.txt"));
        run("512m", "run", CONFIGURATION)
                .with((Object[]) arguments.split(" ", -1))
                .run()
                .failedWith(2, cause);
        assertNothingStarted();
    }

    @Test
    void aRunThatCannotFitOnDiskIsRefused() throws Exception {
        // Twice what the disk holds, under a heap that is large enough for their diagnostics.
        long draws = 2 * Files.getFileStore(work).getUsableSpace() / (4 * 6561 * Double.BYTES);
        run(
                        (1000 + draws / 2000) + "m",
                        "run",
                        CONFIGURATION,
                        "--set",
                        "sampler.draws=" + draws,
                        "--master",
                        "local[1]")
                .run()
                .failedWith(2, "on disk");
        assertNothingStarted();
    }

    @Test
    void aFolderThatHoldsNoRunIsRefused() throws Exception {
        run("512m", "resume", "nowhere").run().failedWith(2, "no run folder");
        run("512m", "summary", "nowhere").run().failedWith(2, "no run folder");
        assertThat(work.resolve("classes.log")).content().doesNotContain("org.apache.spark");
        assertThat(work.resolve("nowhere")).doesNotExist();
        assertNothingStarted();
    }

    private Command run(String heap, Object... arguments) {
        return Command.infgmc(arguments)
                .env("INFGMC_HEAP", heap)
                .env("INFGMC_JAVA_OPTS", "-Xlog:class+load:file=classes.log")
                .in(work);
    }

    private void assertNothingStarted() throws Exception {
        assertThat(Files.readAllLines(work.resolve("classes.log")))
                .anyMatch(line -> line.contains("io.infgmc.jobs.cli.Main"))
                .noneMatch(line -> line.contains("org.apache.spark.SparkContext "));
        assertThat(work.resolve("runs"))
                .satisfiesAnyOf(
                        runs -> assertThat(runs).doesNotExist(),
                        runs -> assertThat(runs).isEmptyDirectory());
    }
}
