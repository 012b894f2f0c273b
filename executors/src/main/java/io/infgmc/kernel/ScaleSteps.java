package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Stretch;
import io.infgmc.geometry.Truncation;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Parameterization;
import io.infgmc.unknown.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Random steps of the scales' normals, sized for their posterior with the field integrated out. In a Gaussian
 * approximation the data have the covariance Σ = I + diag(λ), so the information on two logarithms is ½ tr(S₁ S₂), with
 * S = Σ^-½ Σ′ Σ^-½.
 */
final class ScaleSteps {
    /** In sds. Steps of about this length, and seldom short, do best (Z. Yang and C. Rodríguez, PNAS 110, 2013). */
    private static final double LENGTH = 2.2;

    private static final double SCATTER = 0.3;

    /** The share of steps that are up to 30 times shorter, for precise data on a model that is far from linear. */
    private static final double SHORT_SHARE = 0.15;

    /** Past this share of what the residuals would say if the field were known, {@link NoiseMove} does as well for free. */
    private static final double WELL_KNOWN_NOISE = 0.6;

    /**
     * A way to change the scales.
     *
     * @param normals the changes of the normals, in the order of their places, for a rise of 1 in the logarithm
     * @param effect S, within the subspace
     * @param outside the information from outside it
     */
    private record Way(double[] normals, double[][] effect, double outside) {}

    private final int[] places;

    /** Independent under the approximation, and each one sd long. Only the last changes the prior's length. */
    private final double[][] directions;

    /** For each direction, the place of the scale that it adds to those of the earlier ones; or -1 if it adds several. */
    private final int[] leading;

    /** The information on the normals at those places. */
    private final double[][] information;

    ScaleSteps(Target target, Geometry geometry, double[] reference, double temperature) {
        Parameterization parameters = target.problem().parameterization();
        places = parameters.scalePlaces();
        List<Way> ways = new ArrayList<>();
        if (parameters.hasUnknownNoise()) {
            double data =
                    temperature * target.problem().observations().orElseThrow().fittedCount();
            Way noise = ofNoise(parameters, geometry, reference, data);
            if (information(noise, noise) < WELL_KNOWN_NOISE * 2 * data) {
                ways.add(noise);
            }
        }
        Stretch.all(target, reference, geometry).forEach(stretch -> ways.add(of(stretch, geometry, reference)));
        leading = ways.stream().mapToInt(this::onlyPlace).toArray();
        information = new double[ways.size()][ways.size()];
        double[][] precision = new double[ways.size()][ways.size()];
        for (int i = 0; i < ways.size(); i++) {
            for (int j = 0; j <= i; j++) {
                Way one = ways.get(i);
                Way other = ways.get(j);
                double ofData = information(one, other);
                precision[i][j] = Dense.dot(one.normals, other.normals) + ofData;
                information[i][j] = ofData
                        / Math.sqrt(Dense.dot(one.normals, one.normals) * Dense.dot(other.normals, other.normals));
                information[j][i] = information[i][j];
            }
        }
        DenseCholesky factor = DenseCholesky.of(precision);
        double[][] normals = ways.stream().map(Way::normals).toArray(double[][]::new);
        directions = new double[ways.size()][places.length];
        for (int i = 0; i < directions.length; i++) {
            double[] unit = new double[directions.length];
            unit[i] = 1;
            Dense.addCombination(normals, factor.solveUpper(unit), directions[i]);
        }
    }

    private int onlyPlace(Way way) {
        int[] moved = IntStream.range(0, places.length)
                .filter(k -> way.normals[k] != 0)
                .toArray();
        return moved.length == 1 ? places[moved[0]] : -1;
    }

    /** All of the noise's numbers rise together. */
    private Way ofNoise(Parameterization parameters, Geometry geometry, double[] reference, double data) {
        double[] normals = Arrays.stream(places)
                .mapToDouble(place -> place < parameters.firstOfNoise()
                        ? 0
                        : perLogarithm(parameters.priorAt(place), reference[place]))
                .toArray();
        double[][] effect = new double[geometry.rank()][geometry.rank()];
        // A pooled Hessian can have more directions than there are data. The further ones have no noise of their own.
        IntStream.range(0, effect.length).forEach(k -> effect[k][k] = k < data ? 2 * geometry.variance(k) : 0);
        return new Way(normals, effect, 2 * Math.max(0, data - effect.length));
    }

    private Way of(Stretch stretch, Geometry geometry, double[] reference) {
        double[] normals = Arrays.stream(places)
                .mapToDouble(place -> place == stretch.place() ? perLogarithm(stretch.prior(), reference[place]) : 0)
                .toArray();
        double[][] columns = Dense.innerProducts(stretch.rows(), geometry.basis());
        double[][] effect = new double[columns.length][columns.length];
        for (int k = 0; k < effect.length; k++) {
            for (int l = 0; l < effect.length; l++) {
                double ratio = Math.sqrt(share(geometry, l) / share(geometry, k));
                effect[k][l] = columns[l][k] * ratio + columns[k][l] / ratio;
            }
        }
        return new Way(normals, effect, 0);
    }

    private static double share(Geometry geometry, int direction) {
        return geometry.eigenvalues()[direction] * geometry.variance(direction);
    }

    private static double perLogarithm(Distribution prior, double normal) {
        return prior.value(normal) / prior.slope(normal);
    }

    @SuppressWarnings("ReferenceEquality") // The diagonal: the very same way.
    private static double information(Way one, Way other) {
        double inside = IntStream.range(0, one.effect.length)
                .mapToDouble(k -> 0.5 * Dense.dot(one.effect[k], other.effect[k]))
                .sum();
        return one == other ? inside + one.outside : inside;
    }

    /** The place of the one scale that a direction adds to those of the earlier ones; or -1 if it adds several. */
    int placeOf(int direction) {
        return leading[direction];
    }

    /** The geometry of the posterior of the scales that some directions add, given the others. */
    Geometry geometry(int[] chosen, int dimension) {
        double[][] units = new double[chosen.length][dimension];
        double[][] hessian = new double[chosen.length][];
        for (int k = 0; k < chosen.length; k++) {
            units[k][leading[chosen[k]]] = 1;
            double[] row = information[chosen[k]];
            hessian[k] = IntStream.of(chosen).mapToDouble(other -> row[other]).toArray();
        }
        return new Geometry(new double[chosen.length], units, units).withHessian(hessian, Truncation.NONE);
    }

    int count() {
        return directions.length;
    }

    /** A copy of a sampled vector, with its scales moved along one direction. The step back is as likely. */
    double[] along(int direction, double[] sampled, RandomGenerator random) {
        double length = LENGTH * ((random.nextBoolean() ? 1 : -1) + SCATTER * random.nextGaussian());
        length *= random.nextDouble() < SHORT_SHARE ? Math.pow(30, -random.nextDouble()) : 1;
        double[] moved = sampled.clone();
        for (int k = 0; k < places.length; k++) {
            moved[places[k]] += length * directions[direction][k];
        }
        return moved;
    }
}
