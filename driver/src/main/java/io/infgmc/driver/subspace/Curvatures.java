package io.infgmc.driver.subspace;

import io.infgmc.driver.spark.Cluster;
import io.infgmc.driver.spark.Task;
import io.infgmc.driver.spark.Workers;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Differences;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** Finds the curvature at several fields: each in one task with an adjoint, and spread over the executors without. */
public final class Curvatures {
    /** What to do with a curvature, on the executor that has it. */
    @FunctionalInterface
    public interface Use<T, R> extends Serializable {
        R apply(Target target, T item, Curvature curvature) throws IOException;
    }

    private final Cluster cluster;
    private final Problem problem;

    public Curvatures(Cluster cluster, Problem problem) {
        this.cluster = cluster;
        this.problem = problem;
    }

    /** The results, lazily, keyed by each item's place in the list. */
    public <T, R> JavaPairRDD<Integer, R> at(
            List<T> items, Task<T, double[]> fieldOf, LocalGeometry local, double[] anchor, Use<T, R> use) {
        if (!problem.model().hasAdjoint()) {
            return byDifferences(items, fieldOf, local, anchor, use);
        }
        Workers workers = cluster.workers();
        Task<T, R> task = (target, item) -> {
            target.anchor(anchor);
            return use.apply(target, item, local.curvature(target, fieldOf.apply(target, item)));
        };
        return JavaPairRDD.fromJavaRDD(cluster.distribute(numbered(items, 1)))
                .mapValues(item -> workers.run(task, item));
    }

    private <T, R> JavaPairRDD<Integer, R> byDifferences(
            List<T> items, Task<T, double[]> fieldOf, LocalGeometry local, double[] anchor, Use<T, R> use) {
        Workers workers = cluster.workers();
        int nodes = problem.dimension();
        int slices = Math.min(nodes, cluster.slots());
        Task<Tuple2<Integer, T>, Differences.Slice> slice = (target, piece) -> {
            long part = piece._1() % slices;
            target.anchor(anchor);
            return new Differences(target, local)
                    .slice(fieldOf.apply(target, piece._2()), (int) (part * nodes / slices), (int)
                            ((part + 1) * nodes / slices));
        };
        Task<List<Tuple2<T, Differences.Slice>>, R> assemble = (target, parts) -> {
            T item = parts.get(0)._1();
            List<Differences.Slice> all = parts.stream()
                    .map(Tuple2::_2)
                    .sorted(Comparator.comparingInt(Differences.Slice::firstNode))
                    .toList();
            target.anchor(anchor);
            return use.apply(target, item, new Differences(target, local).assemble(fieldOf.apply(target, item), all));
        };
        return cluster.distribute(numbered(items, slices))
                .mapToPair(
                        piece -> new Tuple2<>(piece._1() / slices, new Tuple2<>(piece._2(), workers.run(slice, piece))))
                .groupByKey(cluster.partitions(items.size()))
                .mapValues(parts -> workers.run(
                        assemble,
                        StreamSupport.stream(parts.spliterator(), false).toList()));
    }

    /** Each item several times over, numbered from 0. */
    private static <T> List<Tuple2<Integer, T>> numbered(List<T> items, int copies) {
        return IntStream.range(0, items.size() * copies)
                .mapToObj(k -> new Tuple2<>(k, items.get(k / copies)))
                .toList();
    }
}
