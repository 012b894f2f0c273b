package io.infgmc.jobs.config.document;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigOrigin;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A configuration after includes, overrides and substitutions, whose keys are all known ones. */
public record Document(Config config, Sources sources, KeyRules rules, Reading reading, ShownValues shown) {
    /** The name of the configuration among a run's inputs. */
    public static final String STORED_NAME = "run.conf";

    public static Document load(Path file, List<String> overrides, KeyRules rules) {
        HoconFiles parser = new HoconFiles(true);
        Config config = parser.parse(InputFile.read(file, InputFile.Limit.CONFIGURATION))
                .toConfig();
        Sources sources = new Sources(parser.names(), null);
        return checked(
                config, config, overrides.stream().map(Assignment::parse).toList(), sources, rules, Reading.LATEST);
    }

    public static Document restore(Map<String, byte[]> inputs, List<String> overrides, KeyRules rules) {
        Reading reading = Reading.of(inputs);
        Sources sources = new Sources(List.of(STORED_NAME), inputs);
        Config config = parseStored(inputs, STORED_NAME);
        Config named = inputs.containsKey(ShownValues.STORED_NAME)
                ? parseStored(inputs, ShownValues.STORED_NAME).withFallback(config)
                : config;
        Document stored = checked(config, named, List.of(), sources, rules, reading);
        List<Assignment> changes = overrides.stream()
                .map(Assignment::parse)
                .filter(change -> !change.isHeldBy(stored.config))
                .toList();
        Document changed = checked(config, named, changes, sources, rules, reading);
        for (Assignment change : changes) {
            if (!rules.mayChangeInRun(change.key())) {
                throw new BadInputException("--set " + change.key() + ": this is part of what the run samples, and"
                        + " cannot change. Leave it out, or start a new run.");
            }
        }
        return changed;
    }

    static Config parseStored(Map<String, byte[]> inputs, String name) {
        return new HoconFiles(false).parse(Sources.storedFile(inputs, name)).toConfig();
    }

    /** @param parsedNamed the same as {@code parsed}, unless that holds values which once came from the environment */
    private static Document checked(
            Config parsed,
            Config parsedNamed,
            List<Assignment> assignments,
            Sources sources,
            KeyRules rules,
            Reading reading) {
        Config config = parsed;
        Config named = parsedNamed;
        try {
            // Overrides come first, so that substitutions see them.
            for (Assignment assignment : assignments) {
                config = assignment.applyTo(config);
                named = assignment.applyNamedTo(named);
            }
            config = config.resolve();
        } catch (ConfigException e) {
            ConfigOrigin origin = e.origin();
            throw new BadInputException(
                    (origin == null ? sources.main() : sources.describe(origin)) + ": " + SyntaxErrors.cause(e)
                            + ". Define what the substitution refers to, or write the value out.",
                    e);
        }
        Document document = new Document(
                config, sources, rules, reading, new ShownValues(config, Environment.withNamesForValues(named)));
        for (String key : document.keys()) {
            rules.faultOf(key).ifPresent(fault -> {
                throw new BadInputException(document.placeOf(key) + ": " + fault);
            });
        }
        return document;
    }

    /** The keys that have another value here than in an earlier state of this document, or none in one of the two. */
    public List<String> overriddenKeys(Document before) {
        return Stream.concat(keys().stream(), before.keys().stream())
                .distinct()
                .filter(key -> !config.hasPath(key)
                        || !before.config.hasPath(key)
                        || !config.getValue(key).equals(before.config.getValue(key))
                        || sources.isOverride(config.getValue(key).origin()))
                .toList();
    }

    /** The same with its files read by other rules. */
    public Document readBy(Reading other) {
        return new Document(config, sources, rules, other, shown);
    }

    /** The keys that have a value, in a fixed order. */
    public List<String> keys() {
        return config.entrySet().stream().map(Map.Entry::getKey).sorted().toList();
    }

    /** Where a key is set; the main file if it is not. */
    public String placeOf(String key) {
        return config.hasPath(key) ? sources.describe(config.getValue(key).origin()) : sources.main();
    }
}
