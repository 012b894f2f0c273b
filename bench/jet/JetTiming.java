import io.infgmc.jobs.config.Setup;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.prior.Covariance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The Java half of speed.py. It draws fields from the Laplace approximation of a posterior, anchors the solver at one, and
 * prints as JSON the misfit, the gradient and their time at the others. Arguments: a configuration and the number of draws.
 */
public final class JetTiming {
    private static final int GAUSS_NEWTON_STEPS = 8;

    private final Problem problem;
    private final Observations data;
    private final Covariance prior;
    private final Solver solver;

    private JetTiming(Problem problem) {
        this.problem = problem;
        data = problem.observations().orElseThrow();
        prior = problem.prior().open();
        solver = problem.model().open();
    }

    public static void main(String[] arguments) {
        Problem problem = Setup.load(Path.of(arguments[0]), List.of()).problem();
        var timing = new JetTiming(problem);
        List<double[]> fields = timing.laplaceDraws(Integer.parseInt(arguments[1]) + 1);

        double[] anchor = fields.remove(0);
        long start = System.nanoTime();
        timing.solver.anchor(anchor);
        timing.solver.evaluate(anchor);
        double anchorSeconds = secondsSince(start);
        List<String> results = fields.stream().map(timing::measure).toList();
        long before = heapInUse();
        Solver another = problem.model().open();
        long bytes = heapInUse() - before;
        Reference.reachabilityFence(another);
        Reference.reachabilityFence(timing);
        System.out.printf(
                "{\"bytes\": %s, \"declared_bytes\": %s, \"anchor\": %s, \"anchor_seconds\": %s, \"draws\": %s}%n",
                bytes, problem.model().solverBytes(), Arrays.toString(anchor), anchorSeconds, results);
    }

    private String measure(double[] field) {
        double[][] gradient = new double[1][field.length];
        long start = System.nanoTime();
        Evaluation evaluation = solver.evaluate(field);
        double[] predicted = evaluation.predicted();
        double misfitSeconds = secondsSince(start);
        evaluation.adjoint(new double[][] {problem.misfitSlopes(predicted)}, gradient);
        double seconds = secondsSince(start);
        start = System.nanoTime();
        jacobian(evaluation);
        double jacobianSeconds = secondsSince(start);
        return String.format(
                "{\"field\": %s, \"misfit\": %s, \"gradient\": %s, \"misfit_seconds\": %s, \"seconds\": %s,"
                        + " \"jacobian_seconds\": %s}",
                Arrays.toString(field),
                problem.misfit(predicted),
                Arrays.toString(gradient[0]),
                misfitSeconds,
                seconds,
                jacobianSeconds);
    }

    /** Conditions prior draws on noisy copies of the data, with the model linearised at the MAP point. */
    private List<double[]> laplaceDraws(int count) {
        Linearised model = linearise(problem.prior().mean());
        for (int step = 0; step < GAUSS_NEWTON_STEPS; step++) {
            model = linearise(condition(model, problem.prior().mean(), new double[data.count()]));
        }
        RandomGenerator random = new SplittableRandom(1);
        List<double[]> draws = new ArrayList<>();
        while (draws.size() < count) {
            double[] draw = new double[problem.dimension()];
            prior.draw(random, draw);
            Dense.addScaled(1, problem.prior().mean(), draw);
            double[] noise = new double[data.count()];
            Arrays.setAll(noise, i -> data.sd(i) * random.nextGaussian());
            draws.add(condition(model, draw, noise));
        }
        return draws;
    }

    /** The model as offset + J u, with C Jᵀ and the covariance of the data. */
    private record Linearised(double[] offset, double[][] jacobian, double[][] spread, DenseCholesky dataCovariance) {}

    private Linearised linearise(double[] field) {
        Evaluation evaluation = solver.evaluate(field);
        double[] offset = evaluation.predicted();
        double[][] jacobian = jacobian(evaluation);
        Dense.addScaled(-1, Dense.project(jacobian, field), offset);
        double[][] spread = new double[data.count()][field.length];
        for (int i = 0; i < spread.length; i++) {
            prior.apply(jacobian[i], spread[i]);
        }
        double[][] covariance = Dense.innerProducts(jacobian, spread);
        for (int i = 0; i < covariance.length; i++) {
            covariance[i][i] += data.sd(i) * data.sd(i);
        }
        return new Linearised(offset, jacobian, spread, DenseCholesky.of(covariance));
    }

    private double[] condition(Linearised model, double[] field, double[] noise) {
        double[] surprise = Dense.project(model.jacobian, field);
        Arrays.setAll(surprise, i -> data.value(i) + noise[i] - model.offset[i] - surprise[i]);
        Dense.addCombination(model.spread, model.dataCovariance.solve(surprise), field);
        return field;
    }

    private double[][] jacobian(Evaluation evaluation) {
        double[][] identity = new double[data.count()][data.count()];
        for (int i = 0; i < identity.length; i++) {
            identity[i][i] = 1;
        }
        double[][] rows = new double[data.count()][problem.dimension()];
        evaluation.adjoint(identity, rows);
        return rows;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
