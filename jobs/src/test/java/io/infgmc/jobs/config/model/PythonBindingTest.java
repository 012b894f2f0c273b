package io.infgmc.jobs.config.model;

import static io.infgmc.jobs.cli.InProcess.infgmc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.cli.InProcess;
import io.infgmc.jobs.config.Setup;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.testing.Requirements;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonBindingTest {
    @TempDir
    private Path home;

    @BeforeAll
    static void needsNumpy() throws InterruptedException {
        Requirements.requireTool("Needs Python with numpy", Requirements.PYTHON, "-c", "import numpy");
    }

    private Path write(String source) throws IOException {
        Files.writeString(home.resolve("m.py"), source);
        return Files.writeString(home.resolve("a.conf"), """
                model { type = python, file = m.py, class = M, python = "%s", scratch = scratch, retries = 0 }
                model.returns = log-likelihood
                prior { type = independent, sd = 1 }
                """.formatted(Requirements.PYTHON));
    }

    private ForwardModel model(String source, String... overrides) throws IOException {
        return Setup.load(write(source), List.of(overrides)).problem().model();
    }

    @Test
    void theExamplePassesItsCheck() {
        Path example = Requirements.root().resolve("conf/python.conf");
        InProcess check = infgmc("check", example, "--timing=0", "--set=model.python=" + Requirements.PYTHON);
        assertThat(check.succeeded().out())
                .containsPattern("adjoint +passed")
                .containsPattern("tangent +passed")
                .doesNotContain("WARNING");
    }

    @Test
    void longVectorsCrossToTheBitWhateverTheModelPrintsOrChanges() throws IOException {
        String longScratch = "model.scratch=" + home.resolve("s".repeat(120));
        ForwardModel model = model("""
                import ctypes, os, sys
                print("importing")
                class M:
                    outputs = 1
                    def __init__(self, size, scale):
                        assert (size, scale) == (100000, [2.0, "two"]) and type(scale[0]) is float
                        self.dimension, self.calls = size, 0
                    def forward(self, u):
                        print("x" * 700000, sys.stdin.read())
                        os.write(1, bytes(range(256)))
                        ctypes.CDLL(None).puts(b"from C")
                        assert os.fstat(1).st_size < 2e6
                        self.calls += 1
                        u[:] = 0
                        return self.calls
                    def adjoint(self, u, w):
                        return u * w[0]
                """, "model.parameters={size = 100000, scale = [2.0, two]}", longScratch);
        assertThat(model.hasAdjoint()).isTrue();
        assertThat(model.hasTangent()).isFalse();
        double[] field = new Random(1).doubles(100_000).toArray();
        double[][] result = new double[1][field.length];
        try (Solver one = model.open();
                Solver other = model.open()) {
            for (int call = 1; call <= 5; call++) {
                Evaluation evaluation = one.evaluate(field);
                assertThat(evaluation.predicted()).containsExactly(call);
                evaluation.adjoint(new double[][] {{2}}, result);
            }
            assertThat(other.evaluate(field).predicted()).containsExactly(1);
        }
        assertThat(result[0]).isEqualTo(Arrays.stream(field).map(u -> 2 * u).toArray());
    }

    @Test
    void anInterpreterThatDiesBeforeAnAdjointSolvesForwardAgain() throws IOException {
        ForwardModel model = model("""
                import os
                class M:
                    dimension = outputs = 1
                    def __init__(self, mark):
                        self.mark = mark
                    def forward(self, u):
                        self.kept = 3 * u
                        return u
                    def adjoint(self, u, w):
                        if not os.path.exists(self.mark):
                            os.mkdir(self.mark)
                            os.abort()
                        return self.kept
                """, "model.parameters.mark=" + home.resolve("died"), "model.retries=1");
        double[][] result = new double[1][1];
        try (Solver solver = model.open()) {
            solver.evaluate(new double[] {2}).adjoint(new double[][] {{1}}, result);
        }
        assertThat(home.resolve("died")).exists();
        assertThat(result[0]).containsExactly(6);
    }

    @Test
    void anExceptionComesWithItsTracebackAndWithoutSecrets() throws IOException {
        Path configuration = write("""
                class M:
                    dimension = outputs = 1
                    def __init__(self, password):
                        self.password = password
                    def forward(self, u):
                        print("logging in with", self.password)
                        raise KeyError(self.password)
                """);
        InProcess result = infgmc("evaluate", configuration, "--set=model.parameters.password=open-sesame");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .contains("Traceback", "File \"m.py\", line 7, in forward", "KeyError: '[hidden]'", "logging in with")
                .doesNotContain("open-sesame", "worker.py");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            None   | returned None
            [1, 2] | returned 2 values, and not 1
            1j     | complex
            """)
    void aWrongKindOfAnswerIsNeverARejection(String answer, String message) throws IOException {
        String source = "class M:\n dimension = outputs = 1\n def forward(self, u): return " + answer;
        try (Solver solver = model(source, "model.on-error=reject").open()) {
            assertThatThrownBy(() -> solver.evaluate(new double[1]))
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContaining(message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class N: pass                    | model.class=M           | m.py has no such class; it has N
            class M: dimension = 2.5         | model.class=M           | its dimension is 2.5
            class M: dimension = outputs = 1 | model.class=M           | no method forward
            class M(: pass                   | model.class=M           | SyntaxError
            import helper                    | model.class=M           | model.files
            class M: pass                    | model.parameters.size=3 | TypeError
            class M: pass                    | model.python=no-python  | Set model.python
            class M: pass                    | model.files=[absent]    | There is no file
            """)
    void aClassThatCannotBeMadeIsBadInput(String source, String override, String message) {
        assertThatThrownBy(() -> model(source, override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void filesPastTheLimitAreRefusedUnread() throws IOException {
        try (var sparse = new RandomAccessFile(home.resolve("big").toFile(), "rw")) {
            sparse.setLength(1L << 33);
        }
        assertThatThrownBy(() -> model("", "model.files=" + home.resolve("big")))
                .hasMessageContainingAll("big", "256 MiB");
    }

    @Test
    void aCoarseClassCanBeNamed() throws IOException {
        String source = """
                class M:
                    dimension = outputs = 1
                    def forward(self, u): return u
                    def adjoint(self, u, w): return w
                class Cheap(M):
                    def forward(self, u): return 2 * u
                class Small(M):
                    adjoint = None
                """;
        ForwardModel model = model(source, "model.coarse=Cheap");
        assertThat(model.favoursCoarse()).isTrue();
        try (Solver solver = model.coarse().orElseThrow().open()) {
            assertThat(solver.evaluate(new double[] {4}).predicted()).containsExactly(8);
        }
        assertThatThrownBy(() -> model(source, "model.coarse=Small"))
                .hasMessageContainingAll("model.coarse", "adjoint");
    }
}
