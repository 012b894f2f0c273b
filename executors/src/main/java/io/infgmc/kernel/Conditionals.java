package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Rescaling;
import io.infgmc.geometry.Truncation;
import io.infgmc.linalg.Dense;
import io.infgmc.prior.FieldPrior.Setting;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.unknown.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The Gaussian approximation of the posterior given any value of the {@linkplain Rescaling scales}. A tuning holds the one
 * at its anchor's scales, and the rest follow from it with no solve. For a linear model they are exact. For one thread.
 */
public final class Conditionals {
    /** A Gaussian with covariance K, whose mean has these coordinates and no part outside the subspace. */
    record Gaussian(Geometry geometry, double[] centre) {}

    /** A geometry before it is scaled, and Uᵀh for the data's pull h = K⁻¹ mean. */
    private record Shaped(double[] scales, Geometry geometry, double[] pulls) {}

    /** A chain's own, and a proposal's. */
    private static final int KEPT = 2;

    private final Problem problem;
    private final Parameterization parameters;
    private final Rescaling rescaling;
    private final double[] mean;
    private final double[] reference;
    private final Shaped atReference;
    private final Function<double[], Rescaling.Turned> turner;

    /** The scales that turn the subspace, which takes some products with it. The others only change its eigenvalues. */
    private final int[] turning;

    /** The place of an sd that does not turn it; otherwise -1. */
    private final int sdAt;

    /** The data's precision goes as this power of the noise's first number: -2, unless that scales only some data. */
    private final double noisePower;

    private final List<Shaped> latest = new ArrayList<>();

    public Conditionals(Problem problem, Geometry tuned, double[] centre, double[] anchor) {
        this.problem = problem;
        parameters = problem.parameterization();
        rescaling = new Rescaling(problem);
        mean = problem.prior().mean();
        reference = anchor;
        Geometry geometry = tuned.truncated(Truncation.NONE);
        double[] pull = new double[mean.length];
        double[] weights = new double[geometry.rank()];
        Arrays.setAll(weights, k -> centre[k] / geometry.variance(k));
        Dense.addCombination(geometry.dualBasis(), weights, pull);
        int sd = parameters.placeOf(Setting.SD);
        // An sd scales the field but not the other numbers, so with those it turns the directions that mix the two.
        boolean hasOthers =
                parameters.scalePlaces().length < parameters.unknowns().size();
        turning = IntStream.of(hasOthers ? sd : -1, parameters.placeOf(Setting.LENGTH))
                .filter(place -> place >= 0)
                .toArray();
        sdAt = hasOthers ? -1 : sd;
        noisePower = parameters.hasUnknownNoise() ? noisePower(parameters.firstOfNoise()) : 0;
        atReference = new Shaped(turningScales(anchor), geometry, Dense.project(geometry.basis(), pull));
        turner = rescaling.turner(geometry, pull, anchor);
    }

    /**
     * Maps draws of the posterior to what they would be at the anchor's scales. Adaptation measures those, or it would
     * take the spread of the scales for a wider posterior.
     */
    public static UnaryOperator<double[]> standardizer(Problem problem, Tuning tuning) {
        if (!problem.parameterization().hasScales()) {
            return UnaryOperator.identity();
        }
        return new Conditionals(problem, tuning.geometry(), tuning.centre(), tuning.anchor())::standardized;
    }

    double[] standardized(double[] sampled) {
        return carried(sampled, reference).sampled();
    }

    /** The Gaussian at a sampled vector's scales. */
    Gaussian at(double[] sampled) {
        Shaped shaped = shaped(sampled);
        double precision = rescaling.precisionRatio(reference, sampled);
        double stretch = sdAt < 0 ? 1 : valueAt(sampled) / valueAt(reference);
        Geometry scaled = shaped.geometry.tempered(precision * stretch * stretch);
        double[] centre = new double[scaled.rank()];
        Arrays.setAll(centre, k -> scaled.variance(k) * precision * stretch * shaped.pulls[k]);
        return new Gaussian(scaled, centre);
    }

    /** How many times as strongly the data hold the field at a sampled vector's scales as at the anchor's. */
    double tightening(double[] sampled) {
        Geometry usual = atReference.geometry;
        Geometry given = at(sampled).geometry;
        return given.rank() == 0 ? 1 : given.eigenvalues()[0] / usual.eigenvalues()[0];
    }

    private double valueAt(double[] sampled) {
        return parameters.priorAt(sdAt).value(sampled[sdAt]);
    }

    /** Whether a change of the scale at this place turns the subspace. */
    boolean turns(int place) {
        return IntStream.of(turning).anyMatch(other -> other == place);
    }

    /**
     * The derivative by the normal of an sd that does not turn the subspace, or of the noise's only number. The others
     * are by the logarithms of the data's precision and of the sd.
     */
    double byNormal(double[] sampled, int place, double byPrecision, double bySd) {
        Distribution prior = parameters.priorAt(place);
        double byLogarithm = place == sdAt ? bySd : noisePower * byPrecision;
        return byLogarithm * prior.slope(sampled[place]) / prior.value(sampled[place]);
    }

    private double noisePower(int place) {
        double[] other = mean.clone();
        other[place] = 1;
        Distribution prior = parameters.priorAt(place);
        return Math.log(rescaling.precisionRatio(mean, other)) / Math.log(prior.value(1) / prior.median());
    }

    private double[] turningScales(double[] sampled) {
        return IntStream.of(turning).mapToDouble(place -> sampled[place]).toArray();
    }

    private Shaped shaped(double[] sampled) {
        double[] scales = turningScales(sampled);
        if (atReference.geometry.rank() == 0 || Arrays.equals(atReference.scales, scales)) {
            return atReference;
        }
        Shaped found = latest.stream()
                .filter(kept -> Arrays.equals(kept.scales, scales))
                .findFirst()
                .orElseGet(() -> shape(scales));
        latest.removeIf(kept -> Arrays.equals(kept.scales, scales));
        latest.add(found);
        if (latest.size() > KEPT) {
            latest.remove(0);
        }
        return found;
    }

    private Shaped shape(double[] scales) {

        double[] to = reference.clone();
        IntStream.range(0, scales.length).forEach(k -> to[turning[k]] = scales[k]);
        Rescaling.Turned turned = turner.apply(to);
        return new Shaped(
                scales, turned.geometry(), Dense.project(turned.geometry().basis(), turned.gradient()));
    }

    /**
     * A sampled vector that was carried to other scales.
     *
     * @param energy the rise in minus the log prior, less the logarithm of the map's Jacobian
     */
    record Carried(double[] sampled, double energy) {}

    /** Keeps K^-½ (x - mean), the vector's place in its Gaussian. The way back is the exact inverse. */
    Carried carried(double[] sampled, double[] scales) {
        double[] deviation = sampled.clone();
        Dense.addScaled(-1, mean, deviation);
        double energy = whiten(at(sampled), deviation) + colour(at(scales), deviation);
        Dense.addScaled(1, mean, deviation);
        for (int place : parameters.scalePlaces()) {
            energy += 0.5 * (scales[place] * scales[place] - sampled[place] * sampled[place]);
        }
        return new Carried(Rescaling.withScales(problem, deviation, scales), energy);
    }

    private static double whiten(Gaussian from, double[] deviation) {
        double[] factors = new double[from.centre.length];
        Arrays.setAll(factors, k -> 1 / Math.sqrt(from.geometry.variance(k)));
        double[] shifts = new double[factors.length];
        Arrays.setAll(shifts, k -> -factors[k] * from.centre[k]);
        return affine(from.geometry, factors, shifts, deviation);
    }

    private static double colour(Gaussian to, double[] deviation) {
        double[] factors = new double[to.centre.length];
        Arrays.setAll(factors, k -> Math.sqrt(to.geometry.variance(k)));
        return affine(to.geometry, factors, to.centre, deviation);
    }

    /** Scales and shifts each coordinate in place, and returns the energy of that. */
    private static double affine(Geometry geometry, double[] factors, double[] shifts, double[] deviation) {
        double[] changes = geometry.coordinates(deviation);
        double energy = 0;
        for (int k = 0; k < changes.length; k++) {
            double before = changes[k];
            double after = factors[k] * before + shifts[k];
            energy += 0.5 * (after * after - before * before) - Math.log(factors[k]);
            changes[k] = after - before;
        }
        Dense.addCombination(geometry.basis(), changes, deviation);
        return energy;
    }
}
