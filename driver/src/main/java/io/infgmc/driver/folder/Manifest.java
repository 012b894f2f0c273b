package io.infgmc.driver.folder;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.problem.Problem;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code manifest.json}: what made a run. {@link ManifestFile} reads and writes it.
 *
 * @param runId marks the run's other files; absent in format 1
 * @param firstFormatVersion the format that the run began in; absent in format 1
 * @param kernel absent in format 1
 * @param settings the sampler's, with defaults filled in
 * @param configuration those of the model, prior and data
 * @param inputs the SHA-256 of each stored input
 * @param startField whether the chains begin at a stored field
 * @param platforms one for each time that the run was started or resumed
 */
public record Manifest(
        int formatVersion,
        @Nullable UUID runId,
        int firstFormatVersion,
        @Nullable StoredKernel kernel,
        Map<String, String> settings,
        Map<String, String> configuration,
        Map<String, String> inputs,
        boolean startField,
        Fingerprint problem,
        List<Platform> platforms) {
    public static final String NAME = "manifest.json";

    static final int FORMAT_VERSION = 2;

    public static Manifest of(
            Problem problem,
            Settings settings,
            ResolvedKernel kernel,
            Map<String, String> configuration,
            Map<String, byte[]> inputs,
            boolean startField) {
        Map<String, String> hashes = new TreeMap<>();
        inputs.forEach((name, bytes) -> hashes.put(name, Sha256.of(bytes)));
        Map<String, String> others = new TreeMap<>(configuration);
        others.keySet().removeAll(settings.resolved().keySet());
        return new Manifest(
                FORMAT_VERSION,
                UUID.randomUUID(),
                FORMAT_VERSION,
                StoredKernel.of(kernel),
                settings.resolved(),
                others,
                hashes,
                startField,
                Fingerprint.of(problem),
                List.of());
    }

    /** A run of format 1 has no id, and gets one from what defines its draws. */
    public RunIdentity identity() {
        if (runId != null) {
            return new RunIdentity(runId, firstFormatVersion == 1);
        }
        Map<String, String> fixed = new TreeMap<>(settings);
        Arrays.stream(Key.values()).filter(Key::isResumable).forEach(key -> fixed.remove(key.path()));
        String definition = fixed + " " + new TreeMap<>(inputs) + " " + startField + " " + problem.dataSha256();
        return new RunIdentity(UUID.nameUUIDFromBytes(definition.getBytes(StandardCharsets.UTF_8)), true);
    }

    /** The kernel that the run began with, on its problem. */
    public ResolvedKernel kernelFor(Problem posed) {
        Settings stored = Settings.resumed(settings, Map.of());
        return kernel == null ? Kernels.of(stored, posed, 1) : kernel.restore(stored, posed);
    }

    /** In the current format, with the settings of a resume. */
    public Manifest resumed(Settings changed, ResolvedKernel resolved) {
        int first = runId == null ? formatVersion : firstFormatVersion;
        return new Manifest(
                FORMAT_VERSION,
                identity().id(),
                first,
                StoredKernel.of(resolved),
                changed.resolved(),
                configuration,
                inputs,
                startField,
                problem,
                platforms);
    }

    /** With this JVM added to the record. */
    public Manifest startedOn(String sparkVersion, String master) {
        List<Platform> all = Stream.concat(platforms.stream(), Stream.of(Platform.current(sparkVersion, master)))
                .toList();
        return new Manifest(
                formatVersion,
                runId,
                firstFormatVersion,
                kernel,
                settings,
                configuration,
                inputs,
                startField,
                problem,
                all);
    }

    public void write(Folder folder) {
        ManifestFile.write(folder, this);
    }
}
