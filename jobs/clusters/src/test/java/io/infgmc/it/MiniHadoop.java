package io.infgmc.it;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * HDFS and YARN in this JVM, on loopback.
 *
 * @param configuration the folder that {@code HADOOP_CONF_DIR} names
 * @param sparkHome the embedded Spark, with its module for YARN
 */
record MiniHadoop(MiniDFSCluster hdfs, MiniYARNCluster yarn, Path configuration, Path sparkHome) {
    /** By default a client that closes a file before the name node has heard of its block sleeps for 400 ms. */
    static final Map<String, String> CLIENT_OPTIONS = Map.of(
            "dfs.client.block.write.locateFollowingBlock.initial.delay.ms", "5",
            "dfs.client.block.write.locateFollowingBlock.retries", "12",
            "dfs.replication", "1");

    static MiniHadoop start(Path home) throws Exception {
        Configuration settings = new YarnConfiguration();
        settings.set("yarn.resourcemanager.bind-host", "127.0.0.1");
        settings.set("yarn.nodemanager.bind-host", "127.0.0.1");
        settings.set("yarn.nodemanager.vmem-check-enabled", "false");
        settings.set("yarn.nodemanager.pmem-check-enabled", "false");
        settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
        settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(settings, home.resolve("hdfs").toFile()).build();
        hdfs.waitActive();
        MiniYARNCluster yarn = new MiniYARNCluster("infgmc", 1, 1, 1);
        yarn.init(settings);
        yarn.start();
        yarn.waitForNodeManagersToConnect(30_000);

        Configuration site = new Configuration(false);
        site.set("fs.defaultFS", hdfs.getURI().toString());
        CLIENT_OPTIONS.forEach(site::set);
        for (String key : List.of("address", "scheduler.address", "webapp.address")) {
            site.set("yarn.resourcemanager." + key, yarn.getConfig().get("yarn.resourcemanager." + key));
        }
        Path configuration = Files.createDirectory(home.resolve("conf"));
        // Each client lays its own defaults over the files that it has read before.
        for (String name : List.of("core-site.xml", "hdfs-site.xml", "yarn-site.xml")) {
            try (Writer out = Files.newBufferedWriter(configuration.resolve(name))) {
                site.writeXml(out);
            }
        }
        return new MiniHadoop(hdfs, yarn, configuration, sparkWithYarn(home.resolve("spark")));
    }

    private static Path sparkWithYarn(Path home) throws IOException {
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (String source : List.of("jobs/dist/target/spark/jars", "jobs/clusters/target/yarn")) {
            try (Stream<Path> found = Files.list(Build.ROOT.resolve(source))) {
                for (Path jar : found.toList()) {
                    Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
                }
            }
        }
        return home;
    }

    String uri(String name) {
        return hdfs.getURI() + "/runs/" + name;
    }

    /** spark-submit with the project's own properties, for an application of one small executor. */
    Command submitToYarn(String deployMode) {
        return Command.sparkSubmit("--master", "yarn", "--deploy-mode", deployMode)
                .env("HADOOP_CONF_DIR", configuration)
                .env("INFGMC_SPARK_HOME", sparkHome)
                .with("--properties-file", Build.ROOT.resolve("conf/spark.properties"))
                .with("--num-executors", 1, "--executor-memory", "600m", "--driver-memory", "600m")
                .with("--conf", "spark.yarn.jars=local:" + sparkHome + "/jars/*")
                .with("--conf", "spark.yarn.report.interval=200ms")
                .with("--conf", "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1")
                .with("--conf", "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1")
                .with("--conf", "spark.ui.enabled=false")
                .with("--conf", "spark.driver.defaultJavaOptions=" + Command.QUICK_START)
                .with("--conf", "spark.executor.defaultJavaOptions=" + Command.QUICK_START)
                .with("--jars", Build.MODEL_JAR);
    }

    void stop() {
        yarn.stop();
        hdfs.shutdown();
    }
}
