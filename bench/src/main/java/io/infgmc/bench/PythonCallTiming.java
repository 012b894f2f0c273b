package io.infgmc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.model.process.Bundle;
import io.infgmc.model.process.PythonClass;
import io.infgmc.model.process.PythonModel;
import io.infgmc.model.process.Supervision;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** Times calls to a Python model that computes nothing. The argument names a Python with numpy. */
public final class PythonCallTiming {
    private static final String IDLE = """
            class Idle:
                outputs = 25
                def __init__(self, size):
                    self.dimension = size
                def forward(self, u):
                    return u[:25]
                def adjoint(self, u, w):
                    return u
            """;

    private PythonCallTiming() {}

    public static void main(String[] arguments) {
        Bundle files = new Bundle(List.of(new Bundle.Entry("idle.py", IDLE.getBytes(UTF_8), false)));
        Supervision supervision = new Supervision(Duration.ofMinutes(1), 0, false, null);
        for (int size : new int[] {400, 100_000}) {
            PythonClass source = new PythonClass(arguments[0], files, "idle.py", "Idle", "{\"size\": " + size + "}");
            double[] field = new Random(1).doubles(size).toArray();
            double[][] weights = new double[1][25];
            double[][] gradient = new double[1][size];
            try (Solver solver = PythonModel.of(source, supervision).open()) {
                double forward = Stopwatch.milliseconds(2, () -> solver.evaluate(field));
                Evaluation evaluation = solver.evaluate(field);
                double adjoint = Stopwatch.milliseconds(2, () -> evaluation.adjoint(weights, gradient));
                System.out.printf("%d unknowns: forward %.3f ms, adjoint %.3f ms%n", size, forward, adjoint);
            }
        }
    }
}
