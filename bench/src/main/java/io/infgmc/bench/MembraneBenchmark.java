package io.infgmc.bench;

import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.model.membrane.MembraneModel;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The published membrane problem. */
@State(Scope.Thread)
public class MembraneBenchmark {
    private final Solver solver = MembraneModel.published().open();
    private final double[] field = new Random(1).doubles(64, -2, 2).toArray();
    private final double[][] gradient = new double[1][64];

    public MembraneBenchmark() {}

    @Benchmark
    public double[][] membraneGradient() {
        Evaluation evaluation = solver.evaluate(field);
        evaluation.adjoint(new double[][] {evaluation.predicted()}, gradient);
        return gradient;
    }
}
