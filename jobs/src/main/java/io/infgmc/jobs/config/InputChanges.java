package io.infgmc.jobs.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Transcript;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys in which a setup's {@link Setup#inputs} differ from those that a run has stored. */
public record InputChanges(SortedSet<String> keys) {
    /** The quoted parts of a key may hold anything, an equals sign too. */
    private static final Pattern ENTRY =
            Pattern.compile("((?:[^\" ]++|\"(?:[^\"\\\\]++|\\\\.)*+\")++) = (.*)", Pattern.DOTALL);

    /** A key differs if its value does, or the bytes of the file that it names. */
    public static InputChanges between(Map<String, byte[]> stored, Map<String, byte[]> given) {
        Map<String, String> before = values(stored);
        Map<String, String> after = values(given);
        SortedSet<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(after.keySet());
        keys.removeIf(key -> {
            String file = before.getOrDefault(key, "").replace("\"", "");
            return Objects.equals(before.get(key), after.get(key))
                    && (!file.startsWith(Transcript.stem(key)) || Arrays.equals(stored.get(file), given.get(file)));
        });
        return new InputChanges(keys);
    }

    /** The first that makes it another problem, or another start. */
    public Optional<String> ofProblem() {
        return keys.stream().filter(key -> !Keys.RULES.mayChangeInRun(key)).findFirst();
    }

    /** A stored configuration has one line for each key, with its value as JSON. */
    private static Map<String, String> values(Map<String, byte[]> inputs) {
        Map<String, String> values = new HashMap<>();
        new String(inputs.getOrDefault(Document.STORED_NAME, new byte[0]), UTF_8)
                .lines()
                .map(ENTRY::matcher)
                .filter(Matcher::matches)
                .forEach(entry -> values.put(entry.group(1), entry.group(2)));
        return values;
    }
}
