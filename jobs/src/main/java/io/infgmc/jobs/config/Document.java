package io.infgmc.jobs.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigRenderOptions;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A configuration after includes, overrides and substitutions, whose keys are all known ones. */
record Document(Config config, Sources sources) {
    /** The name of the configuration among a run's inputs. */
    static final String STORED_NAME = "run.conf";

    static Document load(Path file, List<String> overrides) {
        HoconFiles parser = new HoconFiles(true);
        Config config = parser.parse(InputFile.read(file, InputFile.Limit.CONFIGURATION))
                .toConfig();
        Sources sources = new Sources(parser.names(), null);
        return checked(config, overrides.stream().map(Assignment::parse).toList(), sources);
    }

    static Document restore(Map<String, byte[]> inputs, List<String> overrides) {
        Sources sources = new Sources(List.of(STORED_NAME), inputs);
        Config config = new HoconFiles(false)
                .parse(Sources.storedFile(inputs, STORED_NAME))
                .toConfig();
        Document stored = checked(config, List.of(), sources);
        List<Assignment> changes = overrides.stream()
                .map(Assignment::parse)
                .filter(change -> !stored.holds(change))
                .toList();
        Document changed = checked(config, changes, sources);
        for (Assignment change : changes) {
            if (!Keys.mayChangeInRun(change.key())) {
                throw new BadInputException("--set " + change.key() + ": this is part of what the run samples, and"
                        + " cannot change. Leave it out, or start a new run.");
            }
        }
        return changed;
    }

    private boolean holds(Assignment assignment) {
        ConfigRenderOptions concise = ConfigRenderOptions.concise();
        return config.hasPath(assignment.key())
                && config.getValue(assignment.key())
                        .render(concise)
                        .equals(assignment.value().render(concise));
    }

    private static Document checked(Config parsed, List<Assignment> assignments, Sources sources) {
        Config config = parsed;
        try {
            // Overrides come first, so that substitutions see them.
            for (Assignment assignment : assignments) {
                config = assignment.applyTo(config);
            }
            config = config.resolve();
        } catch (ConfigException e) {
            ConfigOrigin origin = e.origin();
            throw new BadInputException(
                    (origin == null ? sources.main() : sources.describe(origin)) + ": " + SyntaxErrors.cause(e)
                            + ". Define what the substitution refers to, or write the value out.",
                    e);
        }
        Document document = new Document(config, sources);
        for (String key : document.keys()) {
            Keys.faultOf(key).ifPresent(fault -> {
                throw new BadInputException(document.placeOf(key) + ": " + fault);
            });
        }
        return document;
    }

    /** The keys that have a value, in a fixed order. */
    List<String> keys() {
        return config.entrySet().stream().map(Map.Entry::getKey).sorted().toList();
    }

    /** Where a key is set; the main file if it is not. */
    String placeOf(String key) {
        return config.hasPath(key) ? sources.describe(config.getValue(key).origin()) : sources.main();
    }
}
