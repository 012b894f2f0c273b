package io.infgmc.model.elliptic;

import io.infgmc.linalg.sparse.SparseCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The parts of one gradient. It stands in the model's package to reach the stiffness matrix. */
@State(Scope.Thread)
public class EllipticBenchmark {
    @Param("40")
    public int cells;

    private Solver solver;
    private Stiffness stiffness;
    private SparseCholesky cholesky;
    private double[] load;
    private double[] field;
    private double[] result;

    public EllipticBenchmark() {}

    @Setup
    public void open() {
        EllipticModel model = PaperProblem.model(cells);
        solver = model.open();
        field = PaperProblem.field(model);
        result = new double[field.length];
        Discretization problem = model.discretization();
        load = problem.load;
        stiffness = new Stiffness(problem.tables, problem.fieldTables);
        stiffness.setField(field);
        cholesky = new SparseCholesky(problem.plan);
        cholesky.factorize(stiffness);
    }

    /** This includes making and summing the element matrices, which cannot be timed apart. */
    @Benchmark
    public SparseCholesky factorize() {
        cholesky.factorize(stiffness);
        return cholesky;
    }

    @Benchmark
    public double[] solve() {
        System.arraycopy(load, 0, result, 0, load.length);
        cholesky.solve(result);
        return result;
    }

    @Benchmark
    public double[] forward() {
        return solver.evaluate(field).predicted();
    }

    /** A forward solve and an adjoint. */
    @Benchmark
    public double[] gradient() {
        Evaluation evaluation = solver.evaluate(field);
        evaluation.adjoint(new double[][] {evaluation.predicted()}, new double[][] {result});
        return result;
    }
}
