package io.infgmc.jobs.config.document;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Numeral;
import io.infgmc.jobs.csv.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Typed reading of a configuration. Whatever is read goes into the transcript, and every error names its place. */
public final class Values {
    private final Document document;
    private final Transcript transcript;

    public Values(Document document) {
        this.document = document;
        this.transcript = new Transcript(document.reading(), document.shown());
    }

    public Document document() {
        return document;
    }

    public Transcript transcript() {
        return transcript;
    }

    /** The rules by which files must be read: a stored run's own, or else the latest. */
    public Reading reading() {
        return document.reading();
    }

    public boolean has(String key) {
        return document.config().hasPath(key);
    }

    /** Whether a key holds further keys, and no value of its own. */
    public boolean isBlock(String key) {
        return has(key) && document.config().getValue(key) instanceof ConfigObject;
    }

    /** Whether a key holds a list with a block in it. */
    public boolean holdsBlocks(String key) {
        return has(key)
                && document.config().getValue(key) instanceof ConfigList list
                && list.stream().anyMatch(ConfigObject.class::isInstance);
    }

    public String text(String key) {
        return scalar(key, get(key, null));
    }

    public String text(String key, String fallback) {
        return scalar(key, get(key, fallback));
    }

    /** A list, or one value on its own. */
    public List<String> texts(String key) {
        ConfigValue value = get(key, null);
        List<ConfigValue> items = value instanceof ConfigList list ? list : List.of(value);
        if (items.isEmpty()) {
            throw invalid(key, "Give at least one value.");
        }
        return items.stream().map(item -> scalar(key, item)).toList();
    }

    /** One of the options, in any case; the fallback is null if the key is required. */
    public String choice(String key, List<String> options, @Nullable String fallback) {
        String choices = "Give one of " + String.join(", ", options) + ".";
        if (fallback == null && !has(key)) {
            throw error(key, "is missing. " + choices);
        }
        String given = scalar(key, get(key, fallback)).toLowerCase(Locale.ROOT);
        if (!options.contains(given)) {
            throw invalid(key, suggestion(given, options) + choices);
        }
        return given;
    }

    public static String suggestion(String given, List<String> options) {
        return Wording.nearest(given, options)
                .map(near -> "Did you mean " + near + "? ")
                .orElse("");
    }

    public double number(String key) {
        return toNumber(key, text(key));
    }

    public double number(String key, double fallback) {
        return toNumber(key, scalar(key, get(key, plain(fallback))));
    }

    public double positive(String key) {
        return requirePositive(key, number(key));
    }

    public double positive(String key, double fallback) {
        return requirePositive(key, number(key, fallback));
    }

    public double requirePositive(String key, double number) {
        if (number <= 0) {
            throw invalid(key, "Give a number above zero.");
        }
        return number;
    }

    public int whole(String key, int least, int fallback) {
        return toWhole(key, number(key, fallback), least);
    }

    public int toWhole(String key, double number, int least) {
        if (number != Math.rint(number) || number < least || number > Integer.MAX_VALUE) {
            throw invalid(key, "Give a whole number from " + least + " to " + Integer.MAX_VALUE + ".");
        }
        return (int) number;
    }

    /** A list of numbers, or one on its own. */
    public double[] numbers(String key) {
        return texts(key).stream().mapToDouble(text -> toNumber(key, text)).toArray();
    }

    /** A number for x and one for y, which may be given as one for both. */
    public double[] perAxis(String key, double alongX, double alongY) {
        double[] numbers = numbers(key, alongX, alongY);
        if (numbers.length > 2) {
            throw invalid(key, "Give one number, or [along x, along y].");
        }
        return new double[] {numbers[0], numbers[numbers.length - 1]};
    }

    /** The two ends of an interval. */
    public double[] range(String key, double from, double to) {
        double[] ends = numbers(key, from, to);
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw invalid(key, "Give [from, to], the smaller number first.");
        }
        return ends;
    }

    private double[] numbers(String key, double first, double second) {
        if (has(key)) {
            return numbers(key);
        }
        get(key, List.of(plain(first), plain(second)));
        return new double[] {first, second};
    }

    /** A block of the user's own keys, empty by default. */
    public ConfigObject block(String key) {
        if (get(key, Map.of()) instanceof ConfigObject block) {
            return block;
        }
        throw invalid(key, "Give a block, such as { level = 2 }.");
    }

    /** The names in a block, sorted, without those set to null; none if it is absent. This reads none of their values. */
    public List<String> namesUnder(String block) {
        if (!has(block)) {
            return List.of();
        }
        if (!(document.config().getValue(block) instanceof ConfigObject children)) {
            throw error(block, "is a block, not a value. Write " + block + " { NAME { ... } }.");
        }
        return children.entrySet().stream()
                .filter(child -> child.getValue().valueType() != ConfigValueType.NULL)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    public InputFile file(String key, InputFile.Limit limit) {
        String name = text(key);
        InputFile file = blame(
                key,
                () -> document.sources()
                        .fetch(name, document.config().getValue(key).origin(), limit));
        transcript.file(key, file, limit);
        return file;
    }

    /** A file that is made from the other inputs, and stored with them. A stored run's is read, and never made again. */
    public InputFile derived(String name, Supplier<byte[]> make) {
        Map<String, byte[]> stored = document.sources().stored();
        InputFile file = stored == null ? new InputFile(name, make.get()) : Sources.storedFile(stored, name);
        transcript.derived(file);
        return file;
    }

    public boolean fileExists(String key) {
        String name = text(key);
        return blame(
                key,
                () -> document.sources()
                        .exists(name, document.config().getValue(key).origin()));
    }

    /** Runs a step whose own errors do not say where their input came from. */
    public <T> T blame(String key, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw new BadInputException(document.placeOf(key) + ", " + key + ": " + e.getMessage(), e);
        }
    }

    /**
     * Refuses a key that nothing has read, since its user expects it to do something.
     *
     * @param governor gives the key whose value decides whether another is read, such as {@code prior.type}
     */
    public void requireRead(Predicate<String> among, UnaryOperator<String> governor) {
        Optional<String> unread = document.keys().stream()
                .filter(key -> among.test(key) && !transcript.covers(key))
                .findFirst();
        if (unread.isPresent()) {
            String key = unread.get();
            String type = governor.apply(key);
            throw error(
                    key,
                    "has no effect with " + type + " = " + transcript.resolved().get(type)
                            + " and the other settings. Remove it; on the command line, --set " + key + "=null.");
        }
    }

    /** An error whose message goes on from the name of the key. */
    public BadInputException error(String key, String predicate) {
        return new BadInputException(document.placeOf(key) + ": " + key + " " + predicate);
    }

    public BadInputException invalid(String key, String cure) {
        return error(key, "is " + Wording.quote(document.shown().text(key, get(key, null))) + ". " + cure);
    }

    /** A default as a user would write it: 40, not 40.0. */
    private static Object plain(double number) {
        return number == Math.rint(number) ? (Object) (long) number : (Object) number;
    }

    private ConfigValue get(String key, @Nullable Object fallback) {
        if (document.rules().faultOf(key).isPresent()) {
            throw new IllegalStateException("The key " + key + " is read but not declared.");
        }
        if (!has(key) && fallback == null) {
            throw error(key, "is missing. Add it.");
        }
        ConfigValue value = has(key) ? document.config().getValue(key) : ConfigValueFactory.fromAnyRef(fallback);
        transcript.value(key, value);
        return value;
    }

    private String scalar(String key, ConfigValue value) {
        if (value instanceof ConfigList || value instanceof ConfigObject) {
            throw invalid(key, "Give a single value, not a list or a block.");
        }
        String text = Transcript.text(value).strip();
        if (text.isEmpty()) {
            throw error(key, "is empty. Give a value, or remove the key.");
        }
        return text;
    }

    private double toNumber(String key, String text) {
        return Numeral.parse(text)
                .filter(numeral -> !(numeral.ambiguous() && numeral.mark() == ','))
                .orElseThrow(() -> invalid(key, "Give a finite number, such as 0.25 or 1e-3."))
                .value();
    }
}
