package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Undisturbed runs on one thread, made once, which every other way of running must match to the last bit. */
final class Reference {
    private static final Map<Trial.Method, Trial> RUNS = new EnumMap<>(Trial.Method.class);

    private Reference() {}

    static synchronized Trial of(Trial.Method method) throws IOException, InterruptedException {
        if (!RUNS.containsKey(method)) {
            Trial trial = Trial.in(Files.createTempDirectory(Build.MODEL_JAR.getParent(), "reference"), method);
            Command.infgmc(trial.run()).with("--master", "local[1]").run().succeeded();
            RUNS.put(method, trial);
        }
        return RUNS.get(method);
    }

    static void assertSameDraws(Trial.Method method, Path folder) throws IOException, InterruptedException {
        Path expected = of(method).out();
        List<Path> files = files(expected);
        assertThat(files).contains(Path.of("draws.zarr/posterior/u/0.0.0"), Path.of("draws.zarr/posterior/u/2.0.0"));
        assertThat(files(folder)).isEqualTo(files);
        assertThat(files)
                .allSatisfy(file -> assertThat(Files.mismatch(folder.resolve(file), expected.resolve(file)))
                        .as("the first byte that differs in %s", file)
                        .isEqualTo(-1));
        assertThat(folder.resolve("summary.csv")).hasSameBinaryContentAs(expected.resolve("summary.csv"));
    }

    private static List<Path> files(Path run) throws IOException {
        try (Stream<Path> all = Files.walk(run.resolve("draws.zarr"))) {
            // Hadoop leaves checksums beside the local files that it writes.
            return all.filter(file ->
                            Files.isRegularFile(file) && !file.toString().endsWith(".crc"))
                    .map(run::relativize)
                    .sorted()
                    .toList();
        }
    }
}
