package io.infgmc.optimize;

import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Rescaling;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The posterior mass about a field, by Laplace's approximation. For a linear model it is the same at every field, so a
 * gap between two fields means that they lie in different modes, or that one is far from any. Any unknown
 * {@linkplain Rescaling scales} stay as they are, so with those it is their own density, with the field integrated out.
 *
 * @param logMass up to a constant; NaN where the model gave no Hessian
 * @param rank of the Hessian there, and one for each scale
 * @param solves what it cost
 */
public record Basin(double logMass, double misfit, int rank, long solves) implements Serializable {
    /** A mode that would add less than e⁻⁷, about a thousandth, to any mass or variance is negligible. */
    public static final double LEAST_GAP = 7;

    public static Basin at(Target target, double[] field, Curvature curvature) {
        Problem problem = target.problem();
        if (!problem.parameterization().hasScales()) {
            return at(target, field, curvature, 0);
        }
        // No Gaussian fits along the scales: a Newton step would lend a far tail the mass of the mode that it leads to.
        int[] places = problem.parameterization().scalePlaces();
        double energy = Arrays.stream(places)
                .mapToDouble(place -> 0.5 * field[place] * field[place])
                .sum();
        Basin given = at(target, field, new Rescaling(problem).carried(curvature, field), energy);
        return new Basin(given.logMass, given.misfit, given.rank + places.length, given.solves);
    }

    private static Basin at(Target target, double[] field, Curvature curvature, double energyOfScales) {
        double misfit = misfit(target, field);
        if (curvature.isEmpty()) {
            return new Basin(Double.NaN, misfit, 0, curvature.solves() + 1);
        }
        Geometry geometry = curvature.geometry();
        double[] deviation = target.deviation(field);
        double[] coordinates = geometry.coordinates(deviation);
        double[] slopes = Dense.project(geometry.basis(), curvature.gradient());
        double energy = misfit + energyOfScales;
        double promised = 0;
        for (int k = 0; k < geometry.rank(); k++) {
            energy += 0.5 * (coordinates[k] * coordinates[k] + Math.log1p(geometry.eigenvalues()[k]));
            promised += 0.5 * geometry.variance(k) * Math.pow(slopes[k] + coordinates[k], 2);
        }
        // The rest of the gradient is one more direction, without curvature.
        double[] rest = geometry.dualOutside(curvature.gradient());
        double slope = Math.sqrt(Dense.dot(rest, target.covarianceTimes(rest)));
        if (slope > 1) {
            double coordinate = Dense.dot(rest, deviation) / slope;
            energy += 0.5 * coordinate * coordinate;
            promised += 0.5 * Math.pow(slope + coordinate, 2);
        }
        // A Newton step is believed only as far as a draw of the posterior lies above its mode.
        double believed = Math.min(promised, 0.5 * (geometry.rank() + 1) + chance(geometry.rank() + 1));
        return new Basin(believed - energy, misfit, geometry.rank(), curvature.solves() + 1);
    }

    private static double misfit(Target target, double[] field) {
        try {
            return target.solve(field).state().misfit();
        } catch (NumericalFailure e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Three sds of the energy of a draw, in so many informed directions. */
    public static double chance(int rank) {
        return 3 * Math.sqrt(0.5 * rank);
    }

    /**
     * Whether this mass may be left out. A little mass far away still adds to a variance, and the approximation itself
     * scatters, so the gap must allow for both.
     *
     * @param squaredDistance from the other field, in posterior sds there
     */
    public boolean isNegligibleBeside(Basin other, double squaredDistance) {
        // Without a Hessian, the likelihood bounds the mass.
        double most = Double.isNaN(logMass) ? -misfit : logMass;
        return other.logMass - most > LEAST_GAP + Math.log1p(squaredDistance) + chance(other.rank);
    }
}
