package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The misfit's Hessian and gradient at one field, or their weighted means over several.
 *
 * @param weight the number of fields that it stands for; 0 where the model failed
 * @param solves what it cost
 */
public record Curvature(double weight, Geometry geometry, double[] field, double[] gradient, long solves)
        implements Serializable {

    /** Nothing learnt, at a cost. */
    public static Curvature none(long solves) {
        return new Curvature(0, Geometry.NONE, new double[0], new double[0], solves);
    }

    public boolean isEmpty() {
        return weight == 0;
    }

    public Curvature withWeight(double newWeight) {
        return isEmpty() ? this : new Curvature(newWeight, geometry, field, gradient, solves);
    }

    /** The weighted mean, whose Hessian has the root [Z₁√(w₁λ₁), Z₂√(w₂λ₂), …]. Its bits depend on the order. */
    public static Curvature merge(List<Curvature> parts, Truncation truncation) {
        long solves = parts.stream().mapToLong(Curvature::solves).sum();
        List<Curvature> present = parts.stream().filter(part -> !part.isEmpty()).toList();
        if (present.isEmpty()) {
            return none(solves);
        }
        Curvature first = present.get(0);
        if (present.size() == 1) {
            return new Curvature(
                    first.weight, first.geometry.truncated(truncation), first.field, first.gradient, solves);
        }
        double weight = present.stream().mapToDouble(Curvature::weight).sum();
        double[] field = new double[first.field.length];
        double[] gradient = new double[field.length];
        List<double[]> root = new ArrayList<>();
        List<double[]> covarianceTimesRoot = new ArrayList<>();
        for (Curvature part : present) {
            double share = part.weight / weight;
            Dense.addScaled(share, part.field, field);
            Dense.addScaled(share, part.gradient, gradient);
            for (int k = 0; k < part.geometry.rank(); k++) {
                double factor = Math.sqrt(share * part.geometry.eigenvalues()[k]);
                root.add(Geometry.scaled(factor, part.geometry.dualBasis()[k]));
                covarianceTimesRoot.add(Geometry.scaled(factor, part.geometry.basis()[k]));
            }
        }
        Geometry geometry = Geometry.ofRoot(
                root.toArray(double[][]::new), covarianceTimesRoot.toArray(double[][]::new), truncation);
        return new Curvature(weight, geometry, field, gradient, solves);
    }

    /**
     * Where one Newton step from here lands, in the coordinates of a geometry that is already tempered: D (λa - βb).
     * For a Gaussian posterior it is the mean.
     */
    public double[] newtonPoint(Geometry tempered, double[] priorMean, double temperature) {
        if (isEmpty()) {
            return new double[tempered.rank()];
        }
        double[] deviation = field.clone();
        Dense.addScaled(-1, priorMean, deviation);
        double[] point = tempered.coordinates(deviation);
        double[] slopes = Dense.project(tempered.basis(), gradient);
        for (int k = 0; k < point.length; k++) {
            point[k] = tempered.variance(k) * (tempered.eigenvalues()[k] * point[k] - temperature * slopes[k]);
        }
        return point;
    }
}
