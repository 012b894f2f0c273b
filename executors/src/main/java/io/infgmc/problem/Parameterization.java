package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.FieldMap;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.FieldPrior.Setting;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.WithNormals;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the sampled vector stands for. It holds the field's latent vector, and then a standard normal for each unknown
 * number: the prior's, the model's and the noise's, in that order. So its prior is Gaussian, whatever theirs are.
 */
public final class Parameterization implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each is an array of its own in the store, and a row in the report. */
    private static final int MOST_UNKNOWNS = 200;

    private final FieldPrior field;
    private final Unknown[] unknowns;
    private final int nodes;
    private final int firstOfModel;
    private final int firstOfNoise;

    Parameterization(FieldPrior field, List<Unknown> ofModel, List<Unknown> ofNoise) {
        this.field = field;
        nodes = field.latent().dimension();
        unknowns = Stream.of(field.unknowns(), ofModel, ofNoise)
                .flatMap(List::stream)
                .toArray(Unknown[]::new);
        firstOfModel = nodes + field.unknowns().size();
        firstOfNoise = firstOfModel + ofModel.size();
        requireFewEnough(unknowns.length);
        Set<String> keys = new HashSet<>();
        for (Unknown unknown : unknowns) {
            if (!keys.add(unknown.key())) {
                throw new BadInputException("Two unknown numbers have the key " + unknown.key() + ". Rename one.");
            }
        }
    }

    static void requireFewEnough(int count) {
        if (count > MOST_UNKNOWNS) {
            throw new BadInputException("There are " + count + " unknown numbers, and the limit is " + MOST_UNKNOWNS
                    + ". Merge groups of data, or make the model's numbers part of its field.");
        }
    }

    public FieldPrior field() {
        return field;
    }

    /** The number of values in the field. */
    public int nodes() {
        return nodes;
    }

    /** The length of the sampled vector. */
    public int dimension() {
        return nodes + unknowns.length;
    }

    public List<Unknown> unknowns() {
        return List.of(unknowns);
    }

    /** The prior of the number whose normal has this place in the sampled vector. */
    public Distribution priorAt(int place) {
        return unknowns[place - nodes].prior();
    }

    /** Where the model's numbers begin in the sampled vector. */
    int firstOfModel() {
        return firstOfModel;
    }

    /** Where the noise's numbers begin in the sampled vector, which they end. */
    public int firstOfNoise() {
        return firstOfNoise;
    }

    /** Where a setting of the prior has its normal in the sampled vector; -1 if it is known. */
    public int placeOf(Setting setting) {
        int index = field.indexOf(setting);
        return index < 0 ? -1 : nodes + index;
    }

    /** The places of the numbers that scale the field or the noise: the prior's sd and length, and the noise's own. */
    public int[] scalePlaces() {
        IntStream ofPrior =
                IntStream.of(placeOf(Setting.SD), placeOf(Setting.LENGTH)).filter(place -> place >= 0);
        return IntStream.concat(ofPrior, IntStream.range(firstOfNoise, dimension()))
                .toArray();
    }

    public boolean hasUnknownNoise() {
        return firstOfNoise < dimension();
    }

    public boolean hasScales() {
        return scalePlaces().length > 0;
    }

    /** Whether the sampled vector is the field, and nothing else. */
    public boolean isPlain() {
        return unknowns.length == 0
                && field.isLatentTheField()
                && field.transform().isEmpty();
    }

    GaussianPrior prior() {
        return unknowns.length == 0 ? field.latent() : new WithNormals(field.latent(), unknowns.length);
    }

    /** The values of the {@link #unknowns}. */
    public double[] numbers(double[] sampled) {
        double[] numbers = new double[unknowns.length];
        Arrays.setAll(numbers, k -> unknowns[k].prior().value(sampled[nodes + k]));
        return numbers;
    }

    /** The sampled vector with each number's value in place of its normal, which is what a {@link FieldMap} takes. */
    public double[] withNumbers(double[] sampled) {
        double[] argument = sampled.clone();
        System.arraycopy(numbers(sampled), 0, argument, nodes, unknowns.length);
        return argument;
    }

    /** Multiplies each number's entry of a vector by the derivative of that number by its normal, in a new array. */
    public double[] timesSlopes(double[] sampled, double[] vector) {
        double[] product = vector.clone();
        for (int k = 0; k < unknowns.length; k++) {
            product[nodes + k] *= unknowns[k].prior().slope(sampled[nodes + k]);
        }
        return product;
    }

    /** The changes of the field, before any transform, that these small changes of a sampled vector make. */
    public double[][] fieldChanges(double[] sampled, double[][] directions) {
        if (isPlain()) {
            return directions;
        }
        FieldMap.Field at = field.open().at(withNumbers(sampled));
        return Arrays.stream(directions)
                .map(direction -> at.gaussianTangent(timesSlopes(sampled, direction)))
                .toArray(double[][]::new);
    }

    /**
     * The sampled vector that gives this field, with each number at its prior's median.
     *
     * @throws BadInputException if the prior has no such field
     */
    public double[] sampledOf(double[] values) {
        return Arrays.copyOf(field.open().latentOf(values, withNumbers(new double[dimension()])), dimension());
    }
}
