package io.infgmc.geometry;

import io.infgmc.prior.FieldMap;
import io.infgmc.prior.FieldPrior.Setting;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Carries what the data say of a field from one value of the <em>scales</em> to another: the prior's unknown sd and length,
 * and the unknown noise. The field stays, so its latent vector changes, and with that the misfit's derivatives. The scales
 * are read from whole sampled vectors. For one thread.
 */
public final class Rescaling {
    private final Problem problem;
    private final Parameterization parameters;
    private final FieldMap fields;
    private final int[] places;

    public Rescaling(Problem problem) {
        this.problem = problem;
        parameters = problem.parameterization();
        fields = parameters.field().open();
        places = parameters.scalePlaces();
    }

    /** A copy of a sampled vector, with the scales of another. */
    public static double[] withScales(Problem problem, double[] sampled, double[] scales) {
        double[] copy = sampled.clone();
        Arrays.stream(problem.parameterization().scalePlaces()).forEach(place -> copy[place] = scales[place]);
        return copy;
    }

    /** The curvature at the same field with other scales, and with nothing along the scales themselves. */
    public Curvature carried(Curvature curvature, double[] to) {
        if (curvature.isEmpty()) {
            return curvature;
        }
        double[] from = curvature.field();
        double precision = precisionRatio(from, to);
        double[] field = withScales(problem, from, to);
        double[] latent = fields.latentAt(parameters.withNumbers(from), parameters.withNumbers(to));
        System.arraycopy(latent, 0, field, 0, latent.length);
        return new Curvature(
                curvature.weight(),
                carried(curvature.geometry().tempered(precision), from, to),
                field,
                Geometry.scaled(precision, duals(new double[][] {curvature.gradient()}, from, to)[0]),
                curvature.solves());
    }

    /** The geometry under another sd and length. The noise is left to {@link #precisionRatio}. */
    public Geometry carried(Geometry geometry, double[] from, double[] to) {
        Geometry positive = geometry.truncated(Truncation.NONE);
        double[][] root = duals(root(positive, positive.dualBasis()), from, to);
        // With an unknown length C is the identity. Otherwise the map only scales blocks that C keeps apart.
        boolean isWhite = parameters.field().indexOf(Setting.LENGTH) >= 0;
        return Geometry.ofRoot(
                root, isWhite ? root : duals(root(positive, positive.basis()), from, to), Truncation.NONE);
    }

    private static double[][] root(Geometry geometry, double[][] columns) {
        double[][] root = new double[geometry.rank()][];
        Arrays.setAll(root, k -> Geometry.scaled(Math.sqrt(geometry.eigenvalues()[k]), columns[k]));
        return root;
    }

    /** Gradients by the sampled vector. */
    public double[][] duals(double[][] duals, double[] from, double[] to) {
        double[][] carried = Stream.of(duals).map(double[]::clone).toArray(double[][]::new);
        fields.carryDuals(carried, parameters.withNumbers(from), parameters.withNumbers(to));
        for (double[] dual : carried) {
            Arrays.stream(places).forEach(place -> dual[place] = 0);
        }
        return carried;
    }

    /** By how much the data's precision grows. Where groups differ it is their geometric mean. */
    public double precisionRatio(double[] from, double[] to) {
        return parameters.hasUnknownNoise() ? Math.exp(2 * (meanLogSd(from) - meanLogSd(to))) : 1;
    }

    private double meanLogSd(double[] sampled) {
        double[] sds = problem.noiseSds(parameters.numbers(sampled));
        return Arrays.stream(sds).map(Math::log).sum() / sds.length;
    }
}
