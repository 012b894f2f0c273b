package io.infgmc.jobs.config.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.infgmc.jobs.csv.InputFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** All that went into a problem: each value that was used, defaults included, and each file that was read. */
public final class Transcript {
    static final String JSON_NUMBER = "-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?";
    private static final int LONGEST_STEM = 80;
    private static final int DIGEST_LENGTH = 13;

    private final SortedMap<String, ConfigValue> values = new TreeMap<>();
    private final SortedMap<String, byte[]> files = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Reading reading;
    private final ShownValues shown;

    Transcript(Reading reading, ShownValues shown) {
        this.shown = shown;
        this.reading = reading;
    }

    void value(String key, ConfigValue value) {
        values.put(key, value);
    }

    /** A file is stored under the name of its key, which is safe and unique whatever the user called it. */
    void file(String key, InputFile file, InputFile.Limit kind) {
        String name = stem(key) + (reading == Reading.BY_POSITION ? ".csv" : file.extension(kind));
        files.put(name, file.bytes());
        values.put(key, ConfigValueFactory.fromAnyRef(name));
    }

    /**
     * The name of a key's stored file, without its ending. A key may hold a user's text, which a file system could refuse,
     * or confuse with the same in another case. Such a key keeps its plain letters, and a digest tells it from others.
     */
    public static String stem(String key) {
        if (key.length() <= LONGEST_STEM && key.matches("[a-z0-9.-]+")) {
            return key;
        }
        String plain = key.toLowerCase(Locale.ROOT).replace("\"", "").replaceAll("[^a-z0-9.]+", "-");
        return plain.substring(0, Math.min(plain.length(), LONGEST_STEM)) + "-"
                + UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString().substring(0, DIGEST_LENGTH);
    }

    /** The files that a key names, packed into one. */
    void archive(String key, InputFile file) {
        derived(file);
        values.put(key, ConfigValueFactory.fromAnyRef(file.name()));
    }

    void derived(InputFile file) {
        files.put(file.name(), file.bytes());
    }

    public void warn(String message) {
        warnings.add(message);
    }

    public boolean covers(String key) {
        return values.containsKey(key) || values.keySet().stream().anyMatch(block -> key.startsWith(block + "."));
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Each value as it may be shown, which is without secrets. */
    public SortedMap<String, String> resolved() {
        SortedMap<String, String> resolved = new TreeMap<>();
        values.forEach((key, value) -> resolved.put(key, shown.text(key, value)));
        return resolved;
    }

    /** What a run stores in order to resume. Its configuration holds every value in full, secrets too. */
    public Map<String, byte[]> inputs() {
        SortedMap<String, byte[]> inputs = new TreeMap<>(files);
        String configuration = values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + json(entry.getValue()) + "\n")
                .collect(Collectors.joining());
        inputs.put(Document.STORED_NAME, configuration.getBytes(UTF_8));
        reading.addTo(inputs);
        shown.addTo(inputs);
        return inputs;
    }

    /** A string or a number as it was written, and anything else as JSON. */
    public static String text(ConfigValue value) {
        return value.valueType() == ConfigValueType.STRING || value.valueType() == ConfigValueType.NUMBER
                ? value.atKey("value").getString("value")
                : json(value);
    }

    /** JSON that keeps each number's spelling. The HOCON library would write 1.0 as 1, which a user's model may take for another type. */
    public static String json(ConfigValue value) {
        if (value instanceof ConfigList list) {
            return list.stream().map(Transcript::json).collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof ConfigObject block) {
            return new TreeMap<>(block)
                    .entrySet().stream()
                            .map(entry -> ConfigUtil.quoteString(entry.getKey()) + ":" + json(entry.getValue()))
                            .collect(Collectors.joining(",", "{", "}"));
        }
        if (value.valueType() == ConfigValueType.NUMBER) {
            // HOCON also takes 007 and 1. for numbers. As text they keep their spelling, and still read as numbers.
            return text(value).matches(JSON_NUMBER) ? text(value) : ConfigUtil.quoteString(text(value));
        }
        return value.render(ConfigRenderOptions.concise());
    }
}
