package io.infgmc.jobs.config;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.BoundModel;
import io.infgmc.jobs.csv.CovarianceFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.MatrixMarket;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.PointsFile;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.model.ForwardModel;
import io.infgmc.prior.CorrelationFunction;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.prior.cosine.CosinePrior;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.DenseVector;

/** The {@code prior} block, which also gives the unknowns their positions and names where the model does not. */
record PriorSection(Values values, Unknowns unknowns) {
    static final String FILE = "prior.file";
    static final String POINTS = "prior.points";
    private static final String TYPE = "prior.type";
    private static final String MEAN = FieldKey.MEAN.key;
    private static final String SD = FieldKey.SD.key;
    private static final String LENGTH = "prior.length";
    private static final String SMOOTHNESS = "prior.smoothness";
    private static final String ANGLE = "prior.angle";
    private static final String NEIGHBOURS = "prior.neighbours";
    static final List<String> KEYS = List.of(
            TYPE,
            MEAN,
            SD,
            LENGTH,
            ANGLE,
            SMOOTHNESS,
            NEIGHBOURS,
            FILE,
            POINTS,
            FieldKey.MEAN.columnKey,
            FieldKey.SD.columnKey);

    private static final List<String> TYPES =
            List.of("exponential", "matern", "cosine", "independent", "covariance", "besov");
    private static final double USUAL_BESOV_SMOOTHNESS = 0.5;
    private static final Set<String> INFINITY = Set.of("inf", "infinity", "Infinity");

    /** A prior, and the unknowns as the model and the prior's files describe them. */
    record Result(FieldPrior prior, Unknowns unknowns) {}

    /** A doubt about the number of the model's unknowns is settled by a file that has a value for each of them. */
    static Result read(Values values, BoundModel bound) {
        Optional<String> doubt = bound.doubt();
        if (doubt.isPresent() && !namesAnyFile(values)) {
            throw new BadInputException(doubt.get());
        }
        try {
            Unknowns unknowns = unknownsOf(values, bound);
            FieldPrior prior = new PriorSection(values, unknowns).prior();
            unknowns.names().settle();
            return new Result(prior, unknowns);
        } catch (BadInputException e) {
            throw doubt.map(question ->
                            new BadInputException(question + " With it as an unknown: " + e.getMessage(), e))
                    .orElse(e);
        }
    }

    static boolean namesAnyFile(Values values) {
        return values.has(POINTS)
                || values.has(FILE)
                || FieldKey.MEAN.namesFile(values)
                || FieldKey.SD.namesFile(values);
    }

    private static Unknowns unknownsOf(Values values, BoundModel bound) {
        ForwardModel model = bound.model();
        int count = model.dimension() - model.unknowns().size();
        NodeNames names =
                values.reading() == Reading.BY_POSITION ? NodeNames.ignored() : NodeNames.of(bound.unknowns());
        if (!values.has(POINTS)) {
            return new Unknowns(count, model.nodes().orElse(null), names);
        }
        if (model.nodes().isPresent()) {
            throw values.error(POINTS, "is for models with no geometry, and this one has its own nodes. Remove it.");
        }
        InputFile file = values.file(POINTS, InputFile.Limit.TABLE);
        Points points = PointsFile.read(file, names, values.transcript()::warn);
        if (points.count() != count) {
            throw new BadInputException(file.name() + " has " + points.count() + " points, but the model's field has "
                    + count + " values. Give one point for each, in the model's order.");
        }
        return new Unknowns(count, points, names);
    }

    /** Reads the prior's files in the order of {@link #read}, only for the names that they give to the unknowns. */
    void learnNames() {
        if (values.has(POINTS)) {
            PointsFile.read(values.file(POINTS, InputFile.Limit.TABLE), unknowns.names(), values.transcript()::warn);
        }
        Stream.of(FieldKey.MEAN, FieldKey.SD)
                .filter(field -> field.namesFile(values))
                .forEach(field -> field.read(values, unknowns));
        if (values.has(FILE)) {
            InputFile file = values.file(FILE, InputFile.Limit.MATRIX);
            if (!MatrixMarket.holds(file)) {
                CovarianceFile.read(file, unknowns, values.transcript()::warn);
            }
        }
        unknowns.names().settle();
    }

    private FieldPrior prior() {
        FieldPrior known = ofType();
        FieldPrior shifted = Distributions.at(values, MEAN).map(known::withMean).orElse(known);
        FieldPrior scaled =
                Distributions.positiveAt(values, SD).map(shifted::withSd).orElse(shifted);
        return TransformSection.read(values).map(scaled::transformed).orElse(scaled);
    }

    private FieldPrior ofType() {
        return switch (values.choice(TYPE, TYPES, null)) {
            case "exponential" -> matern(0.5);
            case "matern" ->
                matern(
                        INFINITY.contains(values.text(SMOOTHNESS))
                                ? Double.POSITIVE_INFINITY
                                : values.positive(SMOOTHNESS));
            case "cosine" -> FieldPrior.of(cosine());
            case "independent" -> FieldPrior.of(Priors.independent(mean(), sd()));
            case "besov" -> besov();
            default -> FieldPrior.of(covariance());
        };
    }

    private FieldPrior besov() {
        Points points = requireNodes();
        double[] mean = mean();
        double[] sd = sd();
        double smoothness = values.positive(SMOOTHNESS, USUAL_BESOV_SMOOTHNESS);
        return values.blame(TYPE, () -> FieldPrior.besov(points, mean, sd, smoothness));
    }

    private FieldPrior matern(double smoothness) {
        Points points = requireNodes();
        double[] mean = mean();
        double[] sd = sd();
        Optional<Distribution> length = Distributions.positiveAt(values, LENGTH);
        if (length.isPresent()) {
            for (String idle : List.of(ANGLE, NEIGHBOURS)) {
                if (values.has(idle)) {
                    throw values.error(
                            idle, "is for known lengths, and " + LENGTH + " is unknown. Remove one of them.");
                }
            }
            return values.blame(LENGTH, () -> FieldPrior.matern(points, mean, sd, smoothness, length.get()));
        }
        double[] lengths = lengths(points);
        CorrelationFunction function =
                withNeighbours(values.blame(TYPE, () -> CorrelationFunction.matern(smoothness, lengths))
                        .turned(angle(points, lengths)));
        GaussianPrior prior =
                values.blame(values.has(NEIGHBOURS) ? NEIGHBOURS : TYPE, () -> Priors.of(points, mean, sd, function));
        prior.approximation()
                .filter(found -> !found.isWithinTolerance())
                .ifPresent(found -> values.transcript()
                        .warn(String.format(
                                Locale.ROOT,
                                "With %s = %s, a correlation of the prior is %.3f away from its function. Raise it,"
                                        + " or set it to auto, which keeps within %s.",
                                NEIGHBOURS,
                                values.text(NEIGHBOURS),
                                found.correlationError(),
                                found.tolerance())));
        return FieldPrior.of(prior);
    }

    private double angle(Points points, double[] lengths) {
        if (!values.has(ANGLE)) {
            return 0;
        }
        if (points.axes() == 1) {
            throw values.error(ANGLE, "turns x and y, but the nodes have only x. Remove it.");
        }
        double angle = values.number(ANGLE);
        if (lengths.length == 1 && angle != 0) {
            values.transcript()
                    .warn(ANGLE + " has no effect with one " + LENGTH + ". Give a length for each axis, such as"
                            + (points.axes() == 2 ? " [400, 150]." : " [400, 150, 10]."));
        }
        return angle;
    }

    private CorrelationFunction withNeighbours(CorrelationFunction function) {
        if (!values.has(NEIGHBOURS)) {
            return function;
        }
        String given = values.text(NEIGHBOURS);
        if (given.equalsIgnoreCase("auto")) {
            return function.withNeighbours();
        }
        if (!given.matches("[1-9][0-9]{0,8}") || Integer.parseInt(given) > Priors.MAX_NEIGHBOURS) {
            throw values.invalid(NEIGHBOURS, "Give auto, or a whole number from 1 to " + Priors.MAX_NEIGHBOURS + ".");
        }
        return function.withNeighbours(Integer.parseInt(given));
    }

    private GaussianPrior cosine() {
        Points points = requireNodes();
        double mean = knownMean();
        double sd = knownSd();
        double[] lengths = lengths(points);
        return values.blame(TYPE, () -> CosinePrior.of(points, mean, sd, lengths[0], lengths[lengths.length - 1]));
    }

    private GaussianPrior covariance() {
        double[] mean = mean();
        InputFile file = values.file(FILE, InputFile.Limit.MATRIX);
        if (values.reading() != Reading.BY_POSITION && MatrixMarket.holds(file)) {
            var matrix = MatrixMarket.read(file, values.transcript()::warn);
            return values.blame(FILE, () -> Priors.ofCovarianceMatrix(new DenseVector(mean), matrix));
        }
        double[][] matrix = CovarianceFile.read(file, unknowns, values.transcript()::warn);
        return values.blame(FILE, () -> Priors.ofCovariance(mean, matrix));
    }

    private Points requireNodes() {
        Points nodes = unknowns.nodes();
        if (nodes == null) {
            throw values.error(
                    POINTS,
                    "is missing. This prior needs distances, and the model has no geometry. Name a CSV file with the"
                            + " x, and any y and z, of each of the field's " + unknowns.count() + " values.");
        }
        return nodes;
    }

    private double[] lengths(Points points) {
        if (values.isBlock(LENGTH) || values.holdsBlocks(LENGTH)) {
            throw values.error(
                    LENGTH,
                    "can be unknown only as one length for all axes, of an exponential or a matern prior. Give that, or"
                            + " numbers.");
        }
        double[] lengths = values.numbers(LENGTH);
        Arrays.stream(lengths).forEach(length -> values.requirePositive(LENGTH, length));
        if (lengths.length != 1 && lengths.length != points.axes()) {
            throw values.invalid(LENGTH, "Give one length, or one for each of the " + points.axes() + " axes.");
        }
        return lengths;
    }

    private double[] mean() {
        return FieldKey.MEAN.namesFile(values) ? FieldKey.MEAN.read(values, unknowns) : constant(knownMean());
    }

    private double[] sd() {
        double[] sd = FieldKey.SD.namesFile(values) ? FieldKey.SD.read(values, unknowns) : constant(knownSd());
        // Checked apart from the correlations, so that a fault is blamed on this key.
        values.blame(SD, () -> Priors.independent(constant(0), sd));
        return sd;
    }

    /** An unknown mean is added to this, and an unknown sd multiplies the next. */
    private double knownMean() {
        return values.isBlock(MEAN) ? 0 : values.number(MEAN, 0);
    }

    private double knownSd() {
        return values.isBlock(SD) ? 1 : values.positive(SD);
    }

    private double[] constant(double value) {
        double[] field = new double[unknowns.count()];
        Arrays.fill(field, value);
        return field;
    }
}
