package io.infgmc.bench;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.SymmetricEigen;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Dense products at the sizes of a leapfrog step (6561 x 100) and of a subspace merge (6561 x 300). */
@State(Scope.Thread)
public class DenseBenchmark {
    private final Random random = new Random(1);
    private final double[][] merged = Stream.generate(
                    () -> random.doubles(6561, -1, 1).toArray())
            .limit(300)
            .toArray(double[][]::new);
    private final double[][] basis = Arrays.copyOf(merged, 100);
    private final double[][] gram = Dense.innerProducts(merged, merged);
    private final double[] sum = new double[6561];

    public DenseBenchmark() {}

    @Benchmark
    public double[] project() {
        return Dense.project(basis, merged[299]);
    }

    @Benchmark
    public double[] addCombination() {
        Dense.addCombination(basis, gram[0], sum);
        return sum;
    }

    @Benchmark
    public double[][] innerProducts() {
        return Dense.innerProducts(merged, merged);
    }

    @Benchmark
    public double[][] multiply() {
        return Dense.multiply(merged, gram);
    }

    @Benchmark
    public SymmetricEigen eigenpairs() {
        return SymmetricEigen.of(gram);
    }
}
