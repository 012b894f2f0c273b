package io.infgmc.jobs.report;

import com.typesafe.config.ConfigUtil;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.store.fs.Folder;
import io.infgmc.unknown.Distribution.Family;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The settings of a run or of a scenario as they were recorded, which is all that a page needs of a model.
 *
 * @param files gives the bytes of the file that a key names
 */
record ModelSettings(Map<String, String> values, Function<String, byte[]> files) {
    static final String WELLS = "model.wells";

    static ModelSettings of(RunFolder run) {
        Map<String, byte[]> read = new HashMap<>();
        return new ModelSettings(
                run.manifest().configuration(),
                key -> read.computeIfAbsent(key, absent -> {
                    Map<String, byte[]> inputs = run.inputs();
                    return fileOf(key, inputs.keySet())
                            .map(inputs::get)
                            .orElseThrow(() -> new BadInputException("The stored inputs lack the file of " + key
                                    + ". Restore it from a copy of the run."));
                }));
    }

    private static Optional<String> fileOf(String key, Collection<String> names) {
        return names.stream()
                .filter(name -> name.startsWith(Transcript.stem(key) + "."))
                .findFirst();
    }

    /** A forecast keeps only those files that differ from the run's. */
    ModelSettings under(StoredForecast forecast) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.putAll(forecast.scenario());
        changed.values().removeAll(Set.of("null"));
        Folder folder = forecast.folder();
        return new ModelSettings(changed, key -> {
            try {
                Optional<String> own = fileOf(key, folder.list("inputs"));
                return own.isPresent() ? folder.read("inputs/" + own.get()) : files.apply(key);
            } catch (IOException e) {
                throw folder.unreadable(e);
            }
        });
    }

    boolean isOfType(String type) {
        return values.getOrDefault("model.type", "").toLowerCase(Locale.ROOT).equals(type);
    }

    boolean isOfFlow() {
        return isOfType("elliptic") || isOfType("diffusion");
    }

    List<Pump> wells(int axes) {
        return isOfFlow() && values.containsKey(WELLS)
                ? Pump.all(new InputFile(values.get(WELLS), files.apply(WELLS)), axes)
                : List.of();
    }

    /** Of the elliptic model, such as "head 120". */
    String onSide(String side) {
        return condition("head", "model.head." + side)
                .or(() -> condition("inflow", "model.flux." + side))
                .orElse("zero".equalsIgnoreCase(values.get("model.boundary")) ? "head 0" : "no flow");
    }

    /** Of a diffusion model; empty if the group has no condition. */
    String onGroup(String name) {
        String block = ConfigUtil.joinPath("model", "boundary", name) + ".";
        return Stream.of("head", "flux", "stage", "conductance")
                .flatMap(part -> condition(part.equals("flux") ? "inflow" : part, block + part).stream())
                .collect(Collectors.joining(", "));
    }

    private Optional<String> condition(String word, String key) {
        if (Stream.of(Family.values()).anyMatch(family -> values.containsKey(key + "." + family.label()))) {
            return Optional.of("unknown " + word);
        }
        return Optional.ofNullable(values.get(key))
                .map(value -> word + (namesFile(key) ? " from a file" : " " + value));
    }

    /** A stored file is named after its key, which begins with the same block. */
    boolean namesFile(String key) {
        return values.getOrDefault(key, "").startsWith("model.");
    }
}
