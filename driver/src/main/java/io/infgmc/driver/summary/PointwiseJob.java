package io.infgmc.driver.summary;

import io.infgmc.driver.spark.Cluster;
import io.infgmc.fit.PointwiseTask;
import io.infgmc.fit.PointwiseTask.Done;
import io.infgmc.fit.RowFit;
import io.infgmc.problem.Observations;
import io.infgmc.store.PointwiseStore;
import io.infgmc.store.PointwiseStore.Group;
import java.io.IOException;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Writes the pointwise groups of {@code draws.zarr} in one Spark job. Only a few figures for each datum come back. */
record PointwiseJob(PointwiseTask task, Observations data) {
    /** Returns the fitted rows, and then the checked ones. */
    List<RowFit> run(Cluster cluster) {
        PointwiseTask sent = task;
        int fitted = group(Group.POSTERIOR_PREDICTIVE).chunks();
        int all = fitted + group(Group.PREDICTIONS).chunks();
        List<Done> done = cluster.solve(
                "compare with the data",
                IntStream.range(0, all).boxed().toList(),
                (target, chunk) -> chunk < fitted
                        ? sent.run(target.problem(), Group.POSTERIOR_PREDICTIVE, chunk)
                        : sent.run(target.problem(), Group.PREDICTIONS, chunk - fitted));
        publish(Group.LOG_LIKELIHOOD, done.subList(0, fitted), Done::likelihoodChecksum);
        publish(Group.POSTERIOR_PREDICTIVE, done.subList(0, fitted), Done::replicatesChecksum);
        if (all > fitted) {
            publish(Group.PREDICTIONS, done.subList(fitted, all), Done::replicatesChecksum);
        }
        return done.stream().flatMap(chunk -> chunk.rows().stream()).toList();
    }

    private PointwiseStore group(Group group) {
        return PointwiseStore.of(task.store(), group, task.draws(), data);
    }

    private void publish(Group group, List<Done> chunks, ToIntFunction<Done> checksum) {
        try {
            group(group).publish(chunks.stream().mapToInt(checksum).toArray(), data);
        } catch (IOException e) {
            throw task.store().folder().unreadable(e);
        }
    }
}
