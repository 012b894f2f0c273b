package io.infgmc.it;

import static io.infgmc.it.Trial.Method.MCMC;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/**
 * A trial whose run folder is on HDFS or S3.
 *
 * @param options Hadoop's, by which this JVM reaches it
 */
record RemoteRun(Trial trial, String uri, Map<String, String> options) {
    /** A command that is safe to repeat. A slow store would otherwise spend most of the run on checkpoints. */
    Object[] arguments(Object configuration) {
        return Stream.concat(
                        Stream.of(
                                "run",
                                configuration,
                                "--out",
                                uri,
                                "--resume",
                                "--set",
                                "sampler.checkpoint-seconds=2"),
                        Stream.of(conf()))
                .toArray();
    }

    /** The options, for a command. */
    Object[] conf() {
        return options.entrySet().stream()
                .map(option -> "--conf=spark.hadoop." + option)
                .toArray();
    }

    Object[] arguments() {
        return arguments(trial.configuration());
    }

    Folder folder() {
        return Folder.of(uri, options);
    }

    /** To be called before the run starts. Its solves then stop in the middle of sampling. */
    void holdInSampling() throws Exception {
        trial.gate().holdAt(Reference.of(MCMC).gate().count() * 3 / 4);
    }

    void awaitHold(Running run) throws Exception {
        run.awaitThat(() -> trial.gate().heldProcess().isPresent());
    }

    void assertSameDrawsAsAtHome() throws Exception {
        Reference.assertSameDraws(MCMC, copy());
    }

    void assertDidNotBeginAgain() throws Exception {
        assertThat(trial.gate().count()).isLessThan(Reference.of(MCMC).gate().count() * 3 / 2);
    }

    /** Pauses a driver until another has taken its run over and finished it, and then lets it go on. */
    void assertAPausedDriverIsFenced(String classPath) throws Exception {
        holdInSampling();
        try (Running first =
                Command.infgmc(arguments()).env("INFGMC_CLASSPATH", classPath).start()) {
            awaitHold(first);
            first.signal("STOP");
            trial.gate().open();
            Command.infgmc(arguments()).env("INFGMC_CLASSPATH", classPath).run().succeeded();
            Map<Path, byte[]> finished = contents();

            first.signal("CONT");
            first.await().failedWith(1, "has lost its hold on");

            assertThat(contents()).usingRecursiveComparison().isEqualTo(finished);
        }
        assertSameDrawsAsAtHome();
    }

    /** A write that had begun before the pause may still leave a pulse in the lock, or a draft. */
    private Map<Path, byte[]> contents() throws IOException {
        Path copy = copy();
        Map<Path, byte[]> contents = new TreeMap<>();
        try (var files = Files.walk(copy)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(copy.relativize(file), Files.readAllBytes(file));
            }
        }
        contents.keySet().removeIf(name -> name.startsWith("lock") || name.startsWith("tmp"));
        return contents;
    }

    private Path copy() throws IOException {
        Configuration configuration = new Configuration();
        options.forEach(configuration::set);
        Path copy = Files.createTempDirectory(trial.home(), "copy").resolve("run");
        FileSystem.get(URI.create(uri), configuration)
                .copyToLocalFile(
                        false, new org.apache.hadoop.fs.Path(uri), new org.apache.hadoop.fs.Path(copy.toUri()), true);
        return copy;
    }
}
