package io.infgmc.jobs.config;

import com.typesafe.config.ConfigUtil;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.KeyRules;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.Models;
import io.infgmc.jobs.config.model.Returns;
import io.infgmc.jobs.csv.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Every key that a configuration may hold. */
final class Keys implements KeyRules {
    static final KeyRules RULES = new Keys();

    /** Keys whose value is a block of the user's own. */
    private static final Set<String> OPEN = Set.of("model.config", "model.parameters", TransformSection.PARAMETERS);

    /** The block that holds one for each name of the user's. */
    private static final String BOUNDARIES = "model.boundary";

    private static final List<String> ALL = Stream.of(
                    Models.keys(),
                    PriorSection.KEYS,
                    TransformSection.KEYS,
                    DataSection.KEYS,
                    SamplerSection.keys(),
                    OutputLabels.KEYS)
            .flatMap(List::stream)
            .distinct()
            .toList();

    private Keys() {}

    /** All but those of a {@code compare} entry, which are the sampler's. */
    static List<String> all() {
        return ALL;
    }

    /** The key whose value decides whether another has any effect. */
    static String governorOf(String key) {
        if (key.startsWith(TransformSection.BLOCK + ".")) {
            return TransformSection.TYPE;
        }
        return key.startsWith("prior.") ? "prior.type" : key.startsWith("data.") ? Returns.KEY : Models.TYPE;
    }

    /** The sampler has its own, further, rules. */
    @Override
    public boolean mayChangeInRun(String key) {
        return (key.startsWith("sampler.") && !SamplerSection.START_KEYS.contains(key))
                || key.startsWith("compare.")
                || key.equals("output")
                || OutputLabels.KEYS.contains(key)
                || DataSection.TRUTH_KEYS.contains(key)
                || Models.ACCESS_KEYS.contains(key);
    }

    @Override
    public Optional<String> faultOf(String key) {
        List<String> path = ConfigUtil.splitPath(key);
        if (UnknownPlaces.concerns(path) && OPEN.stream().noneMatch(open -> key.startsWith(open + "."))) {
            return UnknownPlaces.faultOf(path);
        }
        boolean inEntry = path.size() > 2 && path.get(0).equals("compare");
        String plain = inEntry ? "sampler." + String.join(".", path.subList(2, path.size())) : key;
        if (path.size() > 2 && key.startsWith(BOUNDARIES + ".")) {
            return faultInNamedBlock(key, path);
        }
        if (inEntry && SamplerSection.START_KEYS.contains(plain)) {
            return Optional.of(key + " cannot differ between kernels. Set " + plain + ".");
        }
        if (ALL.contains(plain) || OPEN.stream().anyMatch(open -> key.startsWith(open + "."))) {
            return Optional.empty();
        }
        List<String> inside = namesUnder(plain);
        if (!inside.isEmpty()) {
            return Optional.of(key + " is a block, not a value. Write " + key + " { " + inside.get(0) + " = ... }.");
        }
        return Optional.of("unknown key " + key + ". "
                + nearest(plain)
                        .map(near -> "Did you mean "
                                + (inEntry ? near.replace("sampler.", "compare." + path.get(1) + ".") : near) + "?")
                        .orElseGet(() -> listing(sectionOf(plain))));
    }

    private static Optional<String> faultInNamedBlock(String key, List<String> path) {
        List<String> names = namesUnder(BOUNDARIES + "." + Models.ANY_NAME);
        if (path.size() == 3) {
            return Optional.of(key + " is a block, not a value. Write " + key + " { " + names.get(0) + " = ... }.");
        }
        String name = String.join(".", path.subList(3, path.size()));
        return names.contains(name)
                ? Optional.empty()
                : Optional.of("unknown key " + key + ". " + Values.suggestion(name, names) + "A boundary takes "
                        + String.join(", ", names) + ". Put quotes around a name that holds a dot.");
    }

    /** A slip within the section, the right name in the wrong section, a slip in the section's name, or a part. */
    private static Optional<String> nearest(String key) {
        String section = sectionOf(key);
        String name = key.substring(key.indexOf('.') + 1);
        List<String> siblings = namesUnder(section);
        return Wording.nearest(name, siblings)
                .map(near -> section + "." + near)
                .or(() -> siblings.isEmpty() ? Wording.nearest(key, ALL) : Optional.empty())
                .or(() -> ALL.stream().filter(k -> k.endsWith("." + name)).findFirst())
                .or(() -> siblings.stream()
                        .filter(sibling -> name.length() > 2 && (sibling.contains(name) || name.contains(sibling)))
                        .findFirst()
                        .map(near -> section + "." + near));
    }

    private static String listing(String section) {
        List<String> names = namesUnder(section);
        return names.isEmpty()
                ? "The sections are model, prior, data, unknowns, sampler, compare and output."
                : "The keys of " + section + " are " + String.join(", ", names) + ".";
    }

    private static String sectionOf(String key) {
        return key.contains(".") ? key.substring(0, key.indexOf('.')) : key;
    }

    private static List<String> namesUnder(String block) {
        return ALL.stream()
                .filter(key -> key.startsWith(block + "."))
                .map(key -> key.substring(block.length() + 1))
                .toList();
    }
}
