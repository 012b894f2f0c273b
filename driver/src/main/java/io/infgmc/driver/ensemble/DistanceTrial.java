package io.infgmc.driver.ensemble;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Localisation;
import io.infgmc.driver.spark.Shared;
import io.infgmc.random.RandomStream;
import io.infgmc.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import scala.Tuple2;

/**
 * Chooses the distance of localisation by cross-validation, with no solve. A member moves by the gain of the others, so the
 * variance after an update is the error that the gain really makes: too long a distance adds chance correlations to it,
 * and too short a one leaves information out. That holds only for the prior's members, which are independent.
 */
final class DistanceTrial {
    private static final int SAMPLED_NODES = 32;
    private static final int HALVINGS = 9;

    /**
     * A longer distance wins unless it leaves this much more log variance. It is the safer one, since data that depend on
     * far nodes are fitted worse under a short one, which the field's variance does not show.
     */
    private static final double TOLERANCE = 0.1;

    /** Each point of the lattice decomposes a matrix whose order is its rows or the members, whichever are fewer. */
    private static final int LARGEST_ORDER = 500;

    /**
     * A distance, which is infinite for no localisation.
     *
     * @param informedDirections by the data within it, averaged over the sampled nodes
     */
    record Choice(double distance, double informedDirections) {}

    private record Score(Choice choice, double logVariance) {}

    private final Session session;
    private final double[][] residuals;
    private final Points nodes;

    /** Of each sampled node: where it is, and its value in each member. */
    private final List<Tuple2<double[], double[]>> sample = new ArrayList<>();

    private DistanceTrial(Session session, Members members, int[] failures, double[][] residuals) {
        this.session = session;
        this.residuals = residuals;
        this.nodes = session.problem().nodes().orElseThrow();
        RandomGenerator random = RandomStream.PROBE.of(session.settings().seed(), 0, 0);
        int[] chosen = IntStream.generate(() -> Math.floorMod(random.nextLong(), nodes.count()))
                .distinct()
                .limit(Math.min(SAMPLED_NODES, nodes.count()))
                .sorted()
                .toArray();
        List<double[]> values = members.valuesAt(chosen, failures);
        IntStream.range(0, chosen.length)
                .forEach(k -> sample.add(new Tuple2<>(Reach.position(nodes, chosen[k]), values.get(k))));
    }

    /** The distance that the settings give or leave open, from the prior's members and their whitened residuals. */
    static Choice choose(Session session, Members members, int[] failures, double[][] residuals) {
        OptionalDouble given = new Localisation(session.settings()).distance(session.problem());
        if (given.isPresent() && Double.isInfinite(given.getAsDouble())) {
            return new Choice(given.getAsDouble(), new Residuals(residuals).informedDirections());
        }
        DistanceTrial trial = new DistanceTrial(session, members, failures, residuals);
        return (given.isPresent() ? trial.score(given.getAsDouble()) : trial.best()).choice();
    }

    private Score best() {
        List<Score> scores = new ArrayList<>(List.of(unlimited()));
        double extent = diagonal();
        IntStream.rangeClosed(1, HALVINGS)
                .mapToDouble(halvings -> Math.scalb(extent, -halvings))
                .filter(distance -> distance > 0 && isAffordable(distance))
                .forEach(distance -> scores.add(score(distance)));
        double least = scores.stream().mapToDouble(Score::logVariance).min().orElseThrow();
        return scores.stream()
                .filter(score -> score.logVariance() <= least + TOLERANCE)
                .findFirst()
                .orElse(scores.get(0));
    }

    private Score unlimited() {
        LocalUpdate update = withAllPrecision(Double.POSITIVE_INFINITY);
        LocalUpdate.Patch patch = update.patch(update.everyRow());
        return average(
                update.distance(),
                sample.stream().map(node -> figures(patch, node._2())).toList());
    }

    private Score score(double distance) {
        try (Shared<LocalUpdate> update = session.cluster().share(withAllPrecision(distance))) {
            return average(distance, session.cluster().solve("try a distance", sample, (target, node) -> {
                double[] weights = new Reach(target.problem(), distance).weightsAt(node._1());
                return figures(update.value().patch(weights), node._2());
            }));
        }
    }

    private LocalUpdate withAllPrecision(double distance) {
        return new LocalUpdate(distance, residuals, 1, session.settings().seed(), 0);
    }

    /** The log of the share of a node's variance that an update leaves, and the informed directions. */
    private static double[] figures(LocalUpdate.Patch patch, double[] values) {
        double[][] before =
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
        double left = scatter(patch.update().apply(before)) / scatter(before);
        // A node that the prior fixes has no variance, and no say.
        return new double[] {left > 0 ? StrictMath.log(left) : 0, patch.informedDirections()};
    }

    private static double scatter(double[][] members) {
        double[] offsets = Arrays.stream(members)
                .mapToDouble(member -> member[0] - members[0][0])
                .toArray();
        double mean = Arrays.stream(offsets).average().orElseThrow();
        return Arrays.stream(offsets).map(x -> (x - mean) * (x - mean)).sum();
    }

    private static Score average(double distance, List<double[]> figures) {
        return new Score(
                new Choice(
                        distance,
                        figures.stream().mapToDouble(each -> each[1]).average().orElseThrow()),
                figures.stream().mapToDouble(each -> each[0]).average().orElseThrow());
    }

    private boolean isAffordable(double distance) {
        Reach reach = new Reach(session.problem(), distance);
        return residuals.length <= LARGEST_ORDER
                || sample.stream()
                        .map(node -> Arrays.stream(reach.weightsAt(node._1())))
                        .allMatch(
                                weights -> weights.filter(weight -> weight > 0).count() <= LARGEST_ORDER);
    }

    private double diagonal() {
        double square = 0;
        for (int axis = 0; axis < nodes.axes(); axis++) {
            DoubleSummaryStatistics range =
                    Arrays.stream(nodes.coordinates(axis)).summaryStatistics();
            square += (range.getMax() - range.getMin()) * (range.getMax() - range.getMin());
        }
        return Math.sqrt(square);
    }
}
