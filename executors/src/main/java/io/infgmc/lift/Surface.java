package io.infgmc.lift;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.model.SecondOrder;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.util.Arrays;
import java.util.Optional;

/**
 * The posterior as a law of field and noise together (K. Au, M. Graham and A. Thiery, arXiv:2003.03950). With r the lifted
 * residuals in noise sds, and J their Jacobian,
 *
 * <pre>
 * the surface:  r(u) + η = 0        G = I + J C Jᵀ
 * on it:        N(u; 0, C) N(η; 0, I) exp(-ℓ),   ℓ = ½ ln det G + βΦ - ½ r·r
 * </pre>
 *
 * The last two terms are the misfit that is not lifted, so the law of u is the posterior for any likelihood.
 */
public final class Surface {
    private final Target target;
    private final Lift lift;
    private final double temperature;

    /** r is these times the outputs' excess over the data. */
    private final double[][] weights;

    private final double[] data;

    /** Of the outputs, only any noise levels count. They must stay as they are while the surface is in use. */
    public Surface(Target target, Lift lift, double temperature, double[] outputs) {
        this.target = target;
        this.lift = lift;
        this.temperature = temperature;
        data = perfectFit(target, outputs);
        FisherRoot root = target.problem().likelihood().fisherRootAt(data).orElseThrow();
        int count = target.problem().observations().orElseThrow().count();
        weights = new double[lift.rank()][outputs.length];
        for (int k = 0; k < weights.length; k++) {
            double[] ofData = Arrays.copyOf(root.transposeTimes(lift.directions()[k]), count);
            Dense.addScaled(Math.sqrt(temperature), ofData, weights[k]);
        }
    }

    /** The outputs with the data in place of the predictions, and zero for a row that is not fitted. */
    static double[] perfectFit(Target target, double[] outputs) {
        Observations observations = target.problem().observations().orElseThrow();
        double[] fit = outputs.clone();
        for (int i = 0; i < observations.count(); i++) {
            fit[i] = observations.role(i) == Role.FIT ? observations.value(i) : 0;
        }
        return fit;
    }

    Target target() {
        return target;
    }

    /** r. */
    double[] residuals(State state) {
        double[] excess = state.predicted().clone();
        Dense.addScaled(-1, data, excess);
        return changeOfResiduals(excess);
    }

    double[] changeOfResiduals(double[] changeOfOutputs) {
        return Dense.project(weights, changeOfOutputs);
    }

    /** The rows of J. */
    double[][] rows(Solution solution) {
        return solution.adjoint(weights);
    }

    double[] row(Solution solution, int index) {
        return solution.adjoint(new double[][] {weights[index]})[0];
    }

    /** The point at the target's latest solution. */
    public SurfacePoint at(Solution solution) {
        State state = solution.state();
        double[] residuals = residuals(state);
        double[] noise = new double[residuals.length];
        Dense.addScaled(-1, residuals, noise);

        int rank = weights.length;
        double[][] all = Arrays.copyOf(weights, rank + 1);
        all[rank] = new double[data.length];
        Dense.addScaled(temperature, target.problem().misfitSlopes(state.predicted()), all[rank]);
        Dense.addCombination(weights, noise, all[rank]);
        double[][] adjoints = new double[all.length][target.dimension()];
        Optional<SecondOrder> second = solution.adjointToSecondOrder(all, adjoints);
        double[][] rows = Arrays.copyOf(adjoints, rank);
        double[][] smoothedRows = smoothed(rows);
        DenseCholesky gram = gram(rows, smoothedRows);

        double[] deviation = target.deviation(state.field());
        double volume = 0.5 * gram.logDeterminant();
        double[] volumeSlope = lift.meanSlope();
        double unforced = 0;
        if (second.isPresent()) {
            volumeSlope = new double[deviation.length];
            second.get().gradient(pseudoInverse(smoothedRows, gram), volumeSlope);
        } else {
            unforced = volume - Dense.dot(volumeSlope, deviation);
        }
        double[] slope = adjoints[rank];
        Dense.addScaled(1, volumeSlope, slope);
        double rest = temperature * state.misfit() - 0.5 * Dense.dot(noise, noise);
        return new SurfacePoint(
                state,
                deviation,
                noise,
                rows,
                smoothedRows,
                gram,
                volume + rest,
                unforced,
                slope,
                target.covarianceTimes(slope));
    }

    double[][] smoothed(double[][] rows) {
        return Arrays.stream(rows).map(target::covarianceTimes).toArray(double[][]::new);
    }

    static DenseCholesky gram(double[][] rows, double[][] smoothedRows) {
        double[][] gram = Dense.innerProducts(rows, smoothedRows);
        for (int k = 0; k < gram.length; k++) {
            gram[k][k] += 1;
        }
        return DenseCholesky.of(gram);
    }

    /** W = C Jᵀ G⁻¹. With W held fixed, Σₖ Jₖ·Wₖ has the gradient of ½ ln det G. */
    static double[][] pseudoInverse(double[][] smoothedRows, DenseCholesky gram) {
        double[][] inverse = new double[gram.size()][gram.size()];
        for (int k = 0; k < inverse.length; k++) {
            inverse[k][k] = 1;
            inverse[k] = gram.solve(inverse[k]);
        }
        return Dense.multiply(smoothedRows, inverse);
    }
}
