package io.infgmc.jobs.config;

import com.typesafe.config.ConfigUtil;
import io.infgmc.driver.settings.BadSettingException;
import io.infgmc.driver.settings.EnsembleSize;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code sampler} and {@code compare} blocks. {@link Settings} judges their values; this adds where they stand. */
final class SamplerSection {
    static final String START_FILE = "sampler.start-file";
    static final String START_COLUMN = "sampler.start-column";

    /** The keys of the field that chains start from, which is an input of the run and not a setting. */
    static final List<String> START_KEYS = List.of(START_FILE, START_COLUMN);

    private static final String KERNELS = "compare.kernels";
    private static final String PREFIX = "sampler.";
    private static final List<String> KERNEL_NAMES = Settings.kernelNames();

    private final Values values;
    private final Map<String, String> given;
    private final Settings settings;
    private final Map<String, Settings> comparisons = new LinkedHashMap<>();

    SamplerSection(Values values) {
        this.values = values;
        this.given = Collections.unmodifiableMap(under(PREFIX));
        this.settings = located(null, () -> Settings.of(given));
        List<String> labels = values.has(KERNELS) ? values.texts(KERNELS) : List.of();
        for (String label : labels) {
            if (comparisons.put(label, entry(label, KERNELS)) != null) {
                throw values.error(
                        KERNELS,
                        "lists " + label + " twice. To run a kernel two ways, list a new label and give it a block,"
                                + " such as long-steps { kernel = " + label + ", step = 1 }.");
            }
        }
        // An entry that is not listed is still checked, since a slip in its label would otherwise go unseen.
        for (String key : values.document().keys()) {
            if (key.startsWith("compare.") && !key.equals(KERNELS)) {
                entry(ConfigUtil.splitPath(key).get(1), key);
            }
        }
    }

    static List<String> keys() {
        return Stream.concat(Arrays.stream(Key.values()).map(Key::path), Stream.of(START_FILE, START_COLUMN, KERNELS))
                .toList();
    }

    Map<String, String> given() {
        return given;
    }

    Settings settings() {
        return settings;
    }

    Map<String, Settings> comparisons() {
        return Collections.unmodifiableMap(comparisons);
    }

    /** Refuses a kernel that needs derivatives which the model lacks, and a smoother that cannot take the data. */
    void requireFit(Problem problem) {
        located(null, () -> {
            new EnsembleSize(settings).requireFit(problem);
            return Kernels.of(settings, problem);
        });
        comparisons.forEach((label, entry) -> located(label, () -> Kernels.of(entry, problem)));
    }

    private Settings entry(String label, String namedBy) {
        Map<String, String> own = under(prefixOf(label));
        if (!own.containsKey(Key.KERNEL.path()) && !KERNEL_NAMES.contains(label)) {
            throw values.error(
                    namedBy,
                    "names " + label + ", which is no kernel. " + Values.suggestion(label, KERNEL_NAMES)
                            + "Give one of " + String.join(", ", KERNEL_NAMES) + ", or set " + prefixOf(label)
                            + "kernel.");
        }
        Map<String, String> merged = new TreeMap<>(given);
        merged.put(Key.KERNEL.path(), label);
        merged.putAll(own);
        return located(label, () -> Settings.of(merged));
    }

    /** The keys below a prefix, renamed as the sampler's. */
    private Map<String, String> under(String prefix) {
        Map<String, String> found = new TreeMap<>();
        for (String key : values.document().keys()) {
            if (key.startsWith(prefix) && !START_KEYS.contains(key)) {
                // Settings reads exponents, but not Fortran's.
                String text = values.text(key).replaceFirst("^([-+]?[\\d.]+)[dD](?=[-+]?\\d+$)", "$1e");
                found.put(PREFIX + key.substring(prefix.length()), text);
            }
        }
        return found;
    }

    private static String prefixOf(String label) {
        return ConfigUtil.joinPath("compare", label) + ".";
    }

    private <T> T located(@Nullable String label, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadSettingException e) {
            String key = e.key().path();
            if (label == null) {
                throw new BadInputException(values.document().placeOf(key) + ": " + e.getMessage(), e);
            }
            String own = prefixOf(label) + key.substring(PREFIX.length());
            String blamed = values.has(own) ? own : e.key() != Key.KERNEL && values.has(key) ? key : KERNELS;
            throw new BadInputException(
                    values.document().placeOf(blamed) + ", comparing " + label + ": " + e.getMessage(), e);
        }
    }
}
