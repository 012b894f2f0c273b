package io.infgmc.jobs.config;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.Models;
import io.infgmc.jobs.csv.CovarianceFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.MatrixMarket;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.prior.FieldMap;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.cosine.CosinePrior;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run's inputs say of its prior and its data. Unlike {@link Setup#restore} it makes no model or transform, and so
 * starts no server, class or command. Nor does it factorise the prior.
 */
public final class StoredProblem {
    private static final String PRIOR_TYPE = "prior.type";
    private static final int MOST_BESOV_DRAWS = 2000;
    private static final int FEWEST_BESOV_DRAWS = 100;
    private static final int MOST_BESOV_VALUES = 20_000_000;

    private final Values values;

    /**
     * The prior's sd at each node, before any transform. It counts the doubt in an unknown mean or sd.
     *
     * @param draws of the prior, from which it is estimated; 0 if it is exact
     */
    public record Spread(double[] sds, int draws) {}

    private StoredProblem(Values values) {
        this.values = values;
    }

    /** Empty for a run that was started from Java, which has no inputs. */
    public static Optional<StoredProblem> of(Map<String, byte[]> inputs) {
        return inputs.isEmpty()
                ? Optional.empty()
                : Optional.of(new StoredProblem(new Values(Document.restore(inputs, List.of(), Keys.RULES))));
    }

    /** What each row of the data file measures, in one spelling; none if the file does not say. */
    public List<String> quantities() {
        DataSection data = new DataSection(values);
        String type = values.text(Models.TYPE).toLowerCase(Locale.ROOT);
        if (data.rows().isEmpty()) {
            return List.of();
        }
        return switch (type) {
            case "elliptic" -> data.quantities(text -> text.matches("(?i)head|p") ? "head" : "field", "head");
            case "jet" -> data.quantities(text -> text.toLowerCase(Locale.ROOT), "u");
            default ->
                data.rows()
                        .filter(table -> table.has("quantity"))
                        .map(table -> table.texts("quantity"))
                        .orElse(List.of());
        };
    }

    /** Empty if the prior came with the model's own files. */
    public Optional<Spread> priorSpread(int count, @Nullable Points nodes) {
        if (!values.has(PRIOR_TYPE)) {
            return Optional.empty();
        }
        String type = values.text(PRIOR_TYPE).toLowerCase(Locale.ROOT);
        int draws = type.equals("besov")
                ? Math.max(FEWEST_BESOV_DRAWS, Math.min(MOST_BESOV_DRAWS, MOST_BESOV_VALUES / count))
                : 0;
        Unknowns unknowns = unknowns(count, nodes);
        double[] variances = switch (type) {
            case "covariance" -> diagonal(unknowns);
            case "cosine" -> cosineVariances(Objects.requireNonNull(nodes));
            case "besov" -> besovVariances(Objects.requireNonNull(nodes), knownSds(unknowns), draws);
            default -> Arrays.stream(knownSds(unknowns)).map(sd -> sd * sd).toArray();
        };
        double shift = Distributions.at(values, FieldKey.MEAN.key)
                .map(StoredProblem::variance)
                .orElse(0.0);
        double scale = Distributions.at(values, FieldKey.SD.key)
                .map(sd -> variance(sd) + mean(sd) * mean(sd))
                .orElse(1.0);
        return Optional.of(new Spread(
                Arrays.stream(variances)
                        .map(variance -> Math.sqrt(shift + scale * variance))
                        .toArray(),
                draws));
    }

    /** The prior's files may list the nodes by name, in any order. */
    private Unknowns unknowns(int count, @Nullable Points nodes) {
        boolean hasFile = FieldKey.SD.namesFile(values) || values.has(PriorSection.FILE);
        if (!hasFile || values.reading() == Reading.BY_POSITION) {
            return new Unknowns(count, nodes, NodeNames.ignored());
        }
        Unknowns unknowns = new Unknowns(count, nodes, NodeNames.of(Models.namesOfUnknowns(values)));
        new PriorSection(values, unknowns).learnNames();
        return unknowns;
    }

    private double[] knownSds(Unknowns unknowns) {
        if (FieldKey.SD.namesFile(values)) {
            return FieldKey.SD.read(values, unknowns);
        }
        double[] sds = new double[unknowns.count()];
        Arrays.fill(sds, knownSd());
        return sds;
    }

    private double knownSd() {
        return values.isBlock(FieldKey.SD.key) ? 1 : values.positive(FieldKey.SD.key);
    }

    private double[] diagonal(Unknowns unknowns) {
        InputFile file = values.file(PriorSection.FILE, InputFile.Limit.MATRIX);
        IntStream nodes = IntStream.range(0, unknowns.count());
        if (values.reading() != Reading.BY_POSITION && MatrixMarket.holds(file)) {
            var matrix = MatrixMarket.read(file, values.transcript()::warn);
            return nodes.mapToDouble(node -> matrix.apply(node, node)).toArray();
        }
        double[][] matrix = CovarianceFile.read(file, unknowns, values.transcript()::warn);
        return nodes.mapToDouble(node -> matrix[node][node]).toArray();
    }

    private double[] cosineVariances(Points nodes) {
        double[] lengths = values.numbers("prior.length");
        return CosinePrior.of(nodes, 0, knownSd(), lengths[0], lengths[lengths.length - 1])
                .variances();
    }

    private double[] besovVariances(Points nodes, double[] sds, int draws) {
        FieldMap map = FieldPrior.besov(nodes, new double[sds.length], sds, values.positive("prior.smoothness"))
                .open();
        Random random = new Random(0);
        double[] latent = new double[sds.length];
        double[] variances = new double[sds.length];
        for (int draw = 0; draw < draws; draw++) {
            Arrays.setAll(latent, node -> random.nextGaussian());
            double[] field = map.at(latent).gaussian();
            Arrays.setAll(variances, node -> variances[node] + field[node] * field[node] / draws);
        }
        return variances;
    }

    private static double mean(Distribution of) {
        return of.family() == Distribution.Family.LOG_NORMAL
                ? of.first() * Math.exp(of.second() * of.second() / 2)
                : of.median();
    }

    private static double variance(Distribution of) {
        return switch (of.family()) {
            case NORMAL -> of.second() * of.second();
            case LOG_NORMAL -> mean(of) * mean(of) * Math.expm1(of.second() * of.second());
            case UNIFORM -> Math.pow(of.second() - of.first(), 2) / 12;
        };
    }
}
