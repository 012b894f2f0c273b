package io.infgmc.posterior;

import io.infgmc.error.BadInputException;
import io.infgmc.error.Cancellation;
import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A problem with an open solver and covariance, used by one thread at a time. */
public final class Target implements AutoCloseable {
    private final Problem problem;
    private final Covariance covariance;
    private final Solver solver;
    private final double[] mean;
    private @Nullable CoarseSolver coarse;
    private @Nullable FieldMap fields;
    private @Nullable Object keptFor;
    private @Nullable Object kept;
    private int[] held = {};
    private long solves;

    private Target(Problem problem) {
        this.problem = problem;
        this.mean = problem.prior().mean();
        this.covariance = problem.prior().open();
        this.solver = problem.model().open();
    }

    public static Target open(Problem problem) {
        return new Target(problem);
    }

    public Problem problem() {
        return problem;
    }

    public int dimension() {
        return mean.length;
    }

    /** Forward, adjoint and tangent solves so far, each counted as one. */
    public long solves() {
        return solves;
    }

    /** See {@link Solver#anchor}. */
    public void anchor(double[] field) {
        solver.anchor(field);
    }

    /**
     * Solves the forward problem.
     *
     * @throws NumericalFailure if the model has no finite answer
     */
    public Solution solve(double[] field) {
        return solve(solver, field);
    }

    /** The coarse model's solver, which is opened when it is first needed. */
    public CoarseSolver coarse() {
        if (coarse == null) {
            coarse = new CoarseSolver(this);
        }
        return coarse;
    }

    /** The field that a sampled vector stands for. It holds until the next call, and costs no solve. */
    public FieldMap.Field fieldAt(double[] sampled) {
        if (fields == null) {
            fields = problem.parameterization().field().open();
        }
        return fields.at(problem.parameterization().withNumbers(sampled));
    }

    /** Set-up that takes no solve, made again only for another key than last time: SMC opens a kernel for each particle. */
    @SuppressWarnings("ReferenceEquality") // A cache: the very same key.
    public <T> T kept(Object key, Class<T> type, Supplier<T> maker) {
        if (key != keptFor || kept == null) {
            kept = maker.get();
            keptFor = key;
        }
        return type.cast(kept);
    }

    Solution solve(Solver with, double[] field) {
        Cancellation.check();
        solves++;
        requireFinite(field, "The field");
        Evaluation evaluation = with.evaluate(field);
        double[] predicted = evaluation.predicted();
        if (predicted.length != problem.model().outputs()) {
            throw new BadInputException("The model declares " + problem.model().outputs() + " outputs but returned "
                    + predicted.length + ". Make outputs() and predicted() agree.");
        }
        double misfit = problem.misfit(predicted);
        if (!Double.isFinite(misfit)) {
            throw new NumericalFailure("The misfit is " + misfit + ".");
        }
        return new Solution(this, evaluation, new State(field, misfit, predicted, new double[0]));
    }

    /** A draw from N(0, C). */
    public double[] drawNoise(RandomGenerator random) {
        double[] noise = new double[dimension()];
        covariance.draw(random, noise);
        return withoutHeld(noise);
    }

    /** {@code C vector}. */
    public double[] covarianceTimes(double[] vector) {
        double[] result = new double[dimension()];
        covariance.apply(vector, result);
        return withoutHeld(result);
    }

    /** Does some work under the prior given some of the unknown numbers' normals, as they are in a sampled vector. */
    public <T> T holding(int[] places, double[] sampled, Supplier<T> work) {
        held = places;
        for (int place : places) {
            mean[place] = sampled[place];
        }
        try {
            return work.get();
        } finally {
            Arrays.stream(places).forEach(place -> mean[place] = 0);
            held = new int[0];
        }
    }

    private double[] withoutHeld(double[] vector) {
        for (int place : held) {
            vector[place] = 0;
        }
        return vector;
    }

    /** The field less the prior mean: the u of the formulas. */
    public double[] deviation(double[] field) {
        double[] deviation = new double[mean.length];
        for (int i = 0; i < mean.length; i++) {
            deviation[i] = field[i] - mean[i];
        }
        return deviation;
    }

    /** The inverse of {@link #deviation}. */
    public double[] field(double[] deviation) {
        double[] field = new double[mean.length];
        for (int i = 0; i < mean.length; i++) {
            field[i] = deviation[i] + mean[i];
        }
        return field;
    }

    void countSolves(int count) {
        solves += count;
    }

    static void requireFinite(double[] values, String what) {
        // Far quicker than the search.
        if (Double.isFinite(Dense.dot(values, values))) {
            return;
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new NumericalFailure(what + " holds " + value + ".");
            }
        }
    }

    @Override
    public void close() {
        solver.close();
        if (coarse != null) {
            coarse.close();
        }
    }
}
