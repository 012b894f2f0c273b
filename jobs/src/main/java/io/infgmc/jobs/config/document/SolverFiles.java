package io.infgmc.jobs.config.document;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.model.process.Bundle;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The keys that name a solver's own files and programs. A run stores the files of each key as one zip archive. */
public record SolverFiles(Values values) {
    /**
     * The files that a key names: a stored run's, or else those that are gathered from the disk.
     *
     * @param gather is given the key's paths
     */
    public Bundle bundle(String key, BiFunction<FileWalk, List<Path>, Bundle> gather) {
        List<String> names = values.texts(key);
        Map<String, byte[]> stored = values.document().sources().stored();
        String archive = Transcript.stem(key) + ".zip";
        if (stored != null && !isOverride(key)) {
            InputFile file = Sources.storedFile(stored, names.get(0));
            values.transcript().archive(key, new InputFile(archive, file.bytes()));
            return values.blame(key, () -> Bundle.unzipped(file.bytes()));
        }
        Bundle bundle = values.blame(
                key,
                () -> gather.apply(
                        new FileWalk(values.document().sources().configurations()),
                        names.stream().map(name -> onDisk(key, name)).toList()));
        values.transcript().archive(key, new InputFile(archive, bundle.zipped()));
        return bundle;
    }

    /** Whether a key is absent, or an empty list. */
    public boolean namesNone(String key) {
        if (values.has(key) && values.document().config().getValue(key) instanceof ConfigList list && list.isEmpty()) {
            values.transcript().value(key, list);
            return true;
        }
        return !values.has(key);
    }

    /** A path that is not stored, but looked up on each machine. It is made absolute, so that it holds wherever the run goes. */
    public String place(String key) {
        String absolute = values.blame(key, () -> onDisk(key, values.text(key))).toString();
        values.transcript().value(key, ConfigValueFactory.fromAnyRef(absolute));
        return absolute;
    }

    /** The same for a program, whose bare name is left to the {@code PATH}. */
    public String program(String key, String fallback) {
        String given = values.text(key, fallback);
        return given.contains("/") ? place(key) : given;
    }

    /** A program and its arguments, each as it was written: blanks count, and one may be empty. */
    public List<String> command(String key) {
        String form = "Give a list of the program and each of its arguments, such as [\"./solver\", \"-q\"].";
        if (!values.has(key)) {
            throw values.error(key, "is missing. " + form);
        }
        ConfigValue value = values.document().config().getValue(key);
        values.transcript().value(key, value);
        List<ConfigValue> items = value instanceof ConfigList list ? list : List.of(value);
        List<String> words = items.stream().map(Transcript::text).toList();
        boolean isShellLine = !(value instanceof ConfigList) && words.get(0).contains(" ");
        boolean arePlain = items.stream()
                .noneMatch(item -> item instanceof ConfigList
                        || item instanceof ConfigObject
                        || item.valueType() == ConfigValueType.NULL);
        if (words.isEmpty() || words.get(0).isBlank() || isShellLine || !arePlain) {
            throw values.invalid(key, form + " No shell reads it.");
        }
        return words;
    }

    private boolean isOverride(String key) {
        return values.document()
                .sources()
                .isOverride(values.document().config().getValue(key).origin());
    }

    private Path onDisk(String key, String name) {
        String file = isOverride(key) ? "" : values.document().placeOf(key).replaceFirst(", line \\d+$", "");
        return Sources.beside(Path.of(file), name).toAbsolutePath().normalize();
    }
}
