package io.infgmc.geometry;

import io.infgmc.prior.FieldMap;
import io.infgmc.prior.FieldPrior.Setting;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.function.Function;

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
        Turned turned = turner(curvature.geometry().tempered(precision), curvature.gradient(), from)
                .apply(to);
        return new Curvature(
                curvature.weight(),
                turned.geometry,
                field,
                Geometry.scaled(precision, turned.gradient),
                curvature.solves());
    }

    /** The geometry under another sd and length. The noise is left to {@link #precisionRatio}. */
    public Geometry carried(Geometry geometry, double[] from, double[] to) {
        return turner(geometry, new double[from.length], from).apply(to).geometry;
    }

    /** A geometry, and a gradient by the sampled vector, under another sd and length. */
    public record Turned(Geometry geometry, double[] gradient) {}

    /** Carries a geometry and a gradient to any number of other scales, and does the half that they share only once. */
    public Function<double[], Turned> turner(Geometry geometry, double[] gradient, double[] from) {
        Geometry positive = geometry.truncated(Truncation.NONE);
        int rank = positive.rank();
        double[][] duals = Arrays.copyOf(root(positive, positive.dualBasis()), rank + 1);
        duals[rank] = gradient;
        Function<double[], double[][]> ofDuals = carrier(duals, from);
        // With an unknown length C is the identity. Otherwise the map only scales blocks that C keeps apart.
        Function<double[], double[][]> ofBasis = parameters.field().indexOf(Setting.LENGTH) >= 0
                ? null
                : carrier(root(positive, positive.basis()), from);
        return to -> {
            double[][] carried = ofDuals.apply(to);
            double[][] root = Arrays.copyOf(carried, rank);
            return new Turned(
                    Geometry.ofRoot(root, ofBasis == null ? root : ofBasis.apply(to), Truncation.NONE), carried[rank]);
        };
    }

    private static double[][] root(Geometry geometry, double[][] columns) {
        double[][] root = new double[geometry.rank()][];
        Arrays.setAll(root, k -> Geometry.scaled(Math.sqrt(geometry.eigenvalues()[k]), columns[k]));
        return root;
    }

    private Function<double[], double[][]> carrier(double[][] duals, double[] from) {
        Function<double[], double[][]> ofField = fields.carrier(duals, parameters.withNumbers(from));
        return to -> {
            double[][] carried = ofField.apply(parameters.withNumbers(to));
            for (double[] dual : carried) {
                Arrays.stream(places).forEach(place -> dual[place] = 0);
            }
            return carried;
        };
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
