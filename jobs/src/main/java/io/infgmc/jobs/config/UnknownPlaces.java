package io.infgmc.jobs.config;

import com.typesafe.config.ConfigUtil;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.unknown.Distribution.Family;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys at which a distribution may stand in place of a number. */
final class UnknownPlaces {
    /** The block of a user's model's own numbers. */
    static final String BLOCK = "unknowns";

    private static final List<String> PLACES = List.of(
            "data.noise-sd",
            "data.noise-scale",
            "prior.mean",
            "prior.sd",
            "prior.length",
            "model.head.SIDE",
            "model.flux.SIDE",
            "model.boundary.NAME.head",
            "model.boundary.NAME.flux",
            "model.boundary.NAME.stage",
            "model.boundary.NAME.conductance",
            "model.recharge",
            "model.storage",
            BLOCK + ".NAME");

    private static final Set<String> SIDES = Set.of("west", "east", "south", "north");
    private static final List<String> FAMILIES =
            Stream.of(Family.values()).map(Family::label).toList();

    private UnknownPlaces() {}

    /** Whether a key is a distribution, or stands where one should. */
    static boolean concerns(List<String> path) {
        return path.get(0).equals(BLOCK)
                || (path.size() > 2 && (FAMILIES.contains(last(path)) || isPlace(parent(path))));
    }

    static Optional<String> faultOf(List<String> path) {
        if (path.get(0).equals(BLOCK) && path.size() != 3) {
            return Optional.of(ConfigUtil.joinPath(path) + " is no distribution. Write " + BLOCK
                    + " { NAME = { normal = [mean, sd] } }, with quotes around a name that holds a dot.");
        }
        String place = ConfigUtil.joinPath(parent(path));
        if (!isPlace(parent(path))) {
            return Optional.of(place + " cannot be unknown. Give it a value. " + listing());
        }
        return FAMILIES.contains(last(path))
                ? Optional.empty()
                : Optional.of(place + " has the distribution " + last(path) + ", which does not exist. "
                        + Values.suggestion(last(path), FAMILIES) + Distributions.FORMS);
    }

    /** Refuses a distribution that nothing has read: its place is one that this model or prior does not have. */
    static void requireRead(Values values) {
        for (String key : values.document().keys()) {
            List<String> path = ConfigUtil.splitPath(key);
            if (concerns(path) && !values.transcript().covers(key)) {
                throw values.error(
                        ConfigUtil.joinPath(parent(path)),
                        "cannot be unknown with this model and these settings, which have no such number. Remove it. "
                                + listing());
            }
        }
    }

    private static String listing() {
        return "A distribution may stand at " + String.join(", ", PLACES) + ". The last is for a model of your own.";
    }

    private static boolean isPlace(List<String> path) {
        return PLACES.stream()
                .map(place -> place.split("\\.", -1))
                .anyMatch(place -> place.length == path.size()
                        && IntStream.range(0, place.length).allMatch(k -> matches(place[k], path.get(k))));
    }

    private static boolean matches(String wanted, String given) {
        return wanted.equals("SIDE") ? SIDES.contains(given) : wanted.equals("NAME") || wanted.equals(given);
    }

    private static String last(List<String> path) {
        return path.get(path.size() - 1);
    }

    private static List<String> parent(List<String> path) {
        return path.subList(0, path.size() - 1);
    }
}
