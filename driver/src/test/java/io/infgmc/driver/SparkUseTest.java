package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.testing.Runs;
import io.infgmc.testing.SharedSpark;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.collection.JavaConverters;

class SparkUseTest {
    @TempDir
    Path folder;

    @Test
    void jobsHaveNamesAndLeaveNoGeometryBehind() throws TimeoutException, InterruptedException {
        SparkContext spark = SharedSpark.get().sc();
        assertThat(spark.getConf().get("spark.kryo.registrationRequired")).isEqualTo("true");
        List<String> names = new CopyOnWriteArrayList<>();
        SparkListener listener = new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                names.add(job.properties().getProperty("spark.job.description"));
            }
        };
        spark.addSparkListener(listener);
        Runs.run(Runs.smallElliptic(), "warmup=24 draws=50", folder);
        spark.listenerBus().waitUntilEmpty();
        spark.removeSparkListener(listener);

        assertThat(String.join("\n", names))
                .contains("fit starts", "subspace update 3", "warm-up round 2", "sampling", "diagnostics");
        assertThat(names).allMatch(name -> name.startsWith("infgmc: "));
        assertThat(SharedSpark.get().getPersistentRDDs()).isEmpty();
        // Broadcasts are destroyed in the background.
        for (int wait = 0; wait < 50 && broadcastPlans() > 0; wait++) {
            Thread.sleep(100);
        }
        assertThat(broadcastPlans()).isZero();
    }

    /** Spark's own broadcasts, of each stage's code, are arrays of bytes. */
    private static long broadcastPlans() {
        var blocks = SparkEnv.get().blockManager();
        return JavaConverters.seqAsJavaList(blocks.getMatchingBlockIds(BlockId::isBroadcast)).stream()
                .filter(id -> !id.name().contains("piece"))
                .map(id -> blocks.memoryStore().getValues(id))
                .filter(values -> values.isDefined() && values.get().next() instanceof Record)
                .count();
    }
}
