package io.infgmc.jobs.config.model;

import static io.infgmc.jobs.cli.InProcess.infgmc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.cli.InProcess;
import io.infgmc.jobs.config.Setup;
import io.infgmc.model.Solver;
import io.infgmc.testing.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandBindingTest {
    @TempDir
    private Path home;

    private Path write(String script) throws IOException {
        Route.writeProgram(Files.createDirectories(home.resolve("case")).resolve("solve"), "#!/bin/sh\n" + script);
        Files.writeString(home.resolve("data.csv"), "name,value\nwell,1\nspring,2\n");
        return Files.writeString(home.resolve("a.conf"), """
                model { type = command, run = ["./solve"], folder = case, dimension = 2, retries = 0, scratch = scratch }
                prior { type = independent, sd = 1 }
                data { file = data.csv, noise-sd = 0.01 }
                """);
    }

    private Solver open(String script, String... overrides) throws IOException {
        return Setup.load(write(script), List.of(overrides)).problem().model().open();
    }

    @Test
    void everySolveFindsTheFolderAsItWasGiven() throws IOException {
        Files.createDirectories(home.resolve("case/empty"));
        Files.writeString(home.resolve("case/state"), "1\n");
        Files.writeString(home.resolve("case/spare"), "7\n");
        Files.writeString(home.resolve("case/predicted.txt"), "5 5\n");
        try (Solver solver = open("""
                set -e
                test -d empty; test ! -e made; test ! -e predicted.txt
                grep -q '^9' field.txt && exit 0
                cat state spare > predicted.txt
                mkdir made; touch made/restart; rmdir empty
                if grep -q '^1' field.txt; then echo 2 > state; else mv spare state; fi
                """)) {
            for (double first : new double[] {1, 2, 1}) {
                assertThat(solver.evaluate(new double[] {first, 0}).predicted()).containsExactly(1, 7);
            }
            assertThatThrownBy(() -> solver.evaluate(new double[] {9, 0}))
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContaining("ended without writing predicted.txt");
        }
        assertThat(home.resolve("case/state")).hasContent("1");
    }

    @Test
    void argumentsArriveAsWrittenAndNumbersToTheBit() throws IOException {
        String run = "model.run=[\"./solve\", \"$HOME; *\", \"\", \" a'b \", 1.50]";
        try (Solver solver = open("printf '<%s>' \"$@\" > " + home + "/seen; cp field.txt predicted.txt", run)) {
            double[] field = {Math.PI * 1e-300, -1.0 / 3};
            assertThat(solver.evaluate(field).predicted()).containsExactly(field);
        }
        assertThat(home.resolve("seen")).hasContent("<$HOME; *><>< a'b ><1.50>");
    }

    @Test
    void whatASolveLeavesRunningIsKilled() throws Exception {
        try (Solver solver = open("sleep 300 & echo $! 1.0D+03 > predicted.txt")) {
            double[] predicted = solver.evaluate(new double[2]).predicted();
            assertThat(predicted[1]).isEqualTo(1000);
            assertThat(Route.survivors(List.of((long) predicted[0]))).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo 1 2 3 > predicted.txt   | wrote 3 numbers to predicted.txt, where 2
            echo 1,5 2,5 > predicted.txt | "1,5" as value 1
            no-such-program              | could not be started
            """)
    void aFaultThatIsNotTheFieldsIsNeverARejection(String script, String message) throws IOException {
        try (Solver solver = open(script, "model.on-error=reject")) {
            assertThatThrownBy(() -> solver.evaluate(new double[2]))
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContaining(message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.run=./solve -q     | Give a list
            model.run=["./solve -q"] | not in the model's folder
            model.run=["./notes"]    | not executable
            model.run=[]             | Give a list
            model.folder=absent      | There is no folder
            model.dimension=null     | model.dimension is missing
            model.outputs=3          | has 2 rows
            data.file=absent.csv     | no file at data.file
            """)
    void badInputIsRefusedBeforeAnythingStarts(String override, String message) throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("case")).resolve("notes"), "");
        assertThatThrownBy(() -> open("", override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSecretArgumentIsNotShown() throws IOException {
        Path configuration = write("echo bad token $2; exit 1");
        String run = "model.run=[\"./solve\", \"--token\", swordfish]";
        assertThat(Setup.load(configuration, List.of(run)).resolved().toString())
                .contains("--token")
                .doesNotContain("swordfish");
        assertThat(infgmc("evaluate", configuration, "--set", run).err())
                .contains("bad token [hidden]")
                .doesNotContain("swordfish");
    }

    @ParameterizedTest
    @CsvSource({"%.12f, 0, ''", "%.2f, 0, WARNING", "%.1f, 1, FAILED"})
    void checkFindsOutputsThatAreTooCoarse(String format, int status, String verdict) throws IOException {
        Path configuration =
                write("awk '{ printf NR == 2 ? \"" + format + "\" : \"%.12f \", $1 }' field.txt > predicted.txt");
        InProcess check = infgmc("check", configuration, "--timing=0");
        assertThat(check.status()).as(check.toString()).isEqualTo(status);
        if (verdict.isEmpty()) {
            assertThat(check.out()).doesNotContain("Output digits", "WARNING");
        } else {
            assertThat(check.out()).containsPattern("Output digits +" + verdict + ": too coarse in 1 .* spring");
        }
    }
}
