package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.prior.FieldPrior.Setting;
import io.infgmc.prior.pattern.Pattern;
import io.infgmc.prior.transform.Transformed;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An open {@link FieldPrior}, used by one thread at a time. Its argument is the latent vector followed by the values of
 * the prior's unknowns.
 */
public final class FieldMap {
    private final FieldPrior prior;
    private final Pattern.Shaper shaper;
    private final double[] means;
    private final double[] sds;
    private final int nodes;

    // Places in the argument, or -1 for a setting that is known.
    private final int meanAt;
    private final int sdAt;
    private final int lengthAt;

    FieldMap(FieldPrior prior, FieldPrior.Patterned base) {
        this.prior = prior;
        shaper = base.pattern().open();
        means = base.mean();
        sds = base.sd();
        nodes = means.length;
        meanAt = place(Setting.MEAN);
        sdAt = place(Setting.SD);
        lengthAt = place(Setting.LENGTH);
    }

    private int place(Setting setting) {
        int index = prior.indexOf(setting);
        return index < 0 ? -1 : nodes + index;
    }

    private static double entry(double[] vector, int place, double ifKnown) {
        return place < 0 ? ifKnown : vector[place];
    }

    /** The field and its derivatives, which hold until the next call. Further entries of the argument are ignored. */
    public Field at(double[] argument) {
        return new Field(argument);
    }

    /**
     * The latent vector that gives this field, with the unknowns as they are in the argument.
     *
     * @throws BadInputException if there is none, or the transform cannot say
     */
    public double[] latentOf(double[] field, double[] argument) {
        double[] gaussian = prior.transform()
                .map(transform -> transform
                        .inverse(field)
                        .orElseThrow(() -> new BadInputException("The prior's transform has no inverse, so chains"
                                + " cannot start from a field. Implement inverse(), or give no start.")))
                .orElse(field);
        if (prior.isLatentTheField()) {
            return gaussian.clone();
        }
        double shift = entry(argument, meanAt, 0);
        double scale = entry(argument, sdAt, 1);
        double[] pattern = new double[nodes];
        Arrays.setAll(pattern, i -> sds[i] == 0 ? 0 : (gaussian[i] - means[i] - shift) / (scale * sds[i]));
        return shaper.latentOf(pattern, Math.log(entry(argument, lengthAt, 1)));
    }

    /** The latent vector that gives the field of the first argument, under the sd and the length of the second. */
    public double[] latentAt(double[] from, double[] to) {
        double[] values = shapeAt(from).values();
        double ratio = entry(from, sdAt, 1) / entry(to, sdAt, 1);
        Arrays.setAll(values, node -> ratio * values[node]);
        return shaper.latentOf(values, Math.log(entry(to, lengthAt, 1)));
    }

    /**
     * Takes gradients by the latent vector under the sd and the length of one argument, and gives new ones under those of
     * any other. That is exact unless the pattern is not linear. Any further entries stay.
     */
    public Function<double[], double[][]> carrier(double[][] duals, double[] from) {
        Pattern.Carrier byLength = shaper.carrier(duals, Math.log(entry(from, lengthAt, 1)));
        return to -> {
            double[][] carried = Stream.of(duals).map(double[]::clone).toArray(double[][]::new);
            if (entry(from, lengthAt, 1) != entry(to, lengthAt, 1)) {
                byLength.carry(carried, Math.log(to[lengthAt]));
            }
            double ratio = entry(to, sdAt, 1) / entry(from, sdAt, 1);
            for (double[] dual : carried) {
                for (int node = 0; ratio != 1 && node < nodes; node++) {
                    dual[node] *= ratio;
                }
            }
            return carried;
        };
    }

    private Pattern.Shape shapeAt(double[] argument) {
        return shaper.at(Arrays.copyOf(argument, nodes), Math.log(entry(argument, lengthAt, 1)));
    }

    /** One field. Directions are laid out as the argument is, and results are new arrays. */
    public final class Field {
        private final Pattern.Shape shape;
        private final double scale;
        private final double length;

        /** sd × pattern, before the unknown sd multiplies it. */
        private final double[] deviation;

        private final double[] gaussian;
        private final @Nullable Transformed transformed;

        private Field(double[] argument) {
            double[] latent = Arrays.copyOf(argument, nodes);
            double shift = entry(argument, meanAt, 0);
            scale = entry(argument, sdAt, 1);
            length = entry(argument, lengthAt, 1);
            shape = shaper.at(latent, Math.log(length));
            deviation = timesSds(1, shape.values());
            gaussian = prior.isLatentTheField() ? latent : new double[nodes];
            for (int i = 0; !prior.isLatentTheField() && i < nodes; i++) {
                gaussian[i] = means[i] + shift + scale * deviation[i];
            }
            transformed = prior.transform().map(last -> last.at(gaussian)).orElse(null);
        }

        private double[] timesSds(double factor, double[] vector) {
            double[] product = new double[nodes];
            for (int i = 0; i < nodes; i++) {
                product[i] = factor * sds[i] * vector[i];
            }
            return product;
        }

        /** The field before any transform. */
        public double[] gaussian() {
            return gaussian;
        }

        /** The field as the model sees it. */
        public double[] values() {
            return transformed == null ? gaussian : sized(transformed.field());
        }

        /** The change of {@link #gaussian}. */
        public double[] gaussianTangent(double[] direction) {
            double[] change = timesSds(
                    scale, shape.tangent(Arrays.copyOf(direction, nodes), entry(direction, lengthAt, 0) / length));
            double shift = entry(direction, meanAt, 0);
            double stretch = entry(direction, sdAt, 0);
            for (int i = 0; i < nodes; i++) {
                change[i] += shift + stretch * deviation[i];
            }
            return change;
        }

        /** The change of {@link #values}. */
        public double[] tangent(double[] direction) {
            double[] change = gaussianTangent(direction);
            return transformed == null ? change : sized(transformed.tangent(change));
        }

        /** The transpose of {@link #tangent}, which overwrites the leading entries of the result. */
        public void adjoint(double[] weights, double[] result) {
            double[] slopes = transformed == null ? weights : sized(transformed.adjoint(weights));
            double[] ofPattern = shape.adjoint(timesSds(scale, slopes));
            System.arraycopy(ofPattern, 0, result, 0, nodes);
            if (meanAt >= 0) {
                result[meanAt] = Arrays.stream(slopes).sum();
            }
            if (sdAt >= 0) {
                result[sdAt] = Dense.dot(slopes, deviation);
            }
            if (lengthAt >= 0) {
                result[lengthAt] = ofPattern[nodes] / length;
            }
        }

        /**
         * Gᵀ dual, where a rise in the logarithm of the sd, or of the length, changes the field as G times the latent
         * vector's deviation from its mean would.
         */
        public double[] drift(Setting setting, double[] dual) {
            return setting == Setting.LENGTH ? shape.lengthDrift(dual) : dual;
        }

        private double[] sized(double[] values) {
            if (values.length != nodes) {
                throw new BadInputException("The prior's transform returned " + values.length + " values for " + nodes
                        + " nodes. Return one for each.");
            }
            return values;
        }
    }
}
