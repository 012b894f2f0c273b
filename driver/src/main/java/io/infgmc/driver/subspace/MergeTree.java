package io.infgmc.driver.subspace;

import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Truncation;
import java.util.Comparator;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Merges curvatures on executors, in a tree that their keys fix. Spark's own reductions go by order of arrival. */
final class MergeTree {
    private MergeTree() {}

    /** The one merged curvature, from leaves with the keys 0 to {@code count - 1}. */
    static JavaRDD<Curvature> reduce(
            JavaPairRDD<Integer, Curvature> leaves, int count, int fanIn, Truncation truncation) {
        if (count == 1) {
            return leaves.values();
        }
        int parents = (count + fanIn - 1) / fanIn;
        JavaPairRDD<Integer, Curvature> merged = leaves.mapToPair(leaf -> new Tuple2<>(leaf._1() / fanIn, leaf))
                .groupByKey(parents)
                .mapValues(children -> ofSiblings(children, truncation));
        return reduce(merged, parents, fanIn, truncation);
    }

    /** One merge, in the order of the keys. */
    static Curvature ofSiblings(Iterable<Tuple2<Integer, Curvature>> siblings, Truncation truncation) {
        return Curvature.merge(
                StreamSupport.stream(siblings.spliterator(), false)
                        .sorted(Comparator.comparing(Tuple2::_1))
                        .map(Tuple2::_2)
                        .toList(),
                truncation);
    }
}
