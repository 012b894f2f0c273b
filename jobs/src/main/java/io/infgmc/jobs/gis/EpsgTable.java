package io.infgmc.jobs.gis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infgmc.error.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Looks codes up in the two extracts of the EPSG dataset that Proj4J publishes. */
final class EpsgTable {
    /** Lines of {@code <code> +proj=... <>}, each under a comment with its name. */
    private static final String DEFINITIONS = "/proj4/nad/epsg";

    /** Lines of {@code code=WKT}. They are older, and some of their projections have since been corrected. */
    private static final String TEXTS = "/proj4/wkt/epsg.properties";

    /** GeoTIFF keeps larger numbers for private use. */
    private static final int LAST_CODE = 32766;

    /** A system as PROJ's parameters, without their plus signs. A flag has an empty value. */
    record Definition(int code, String name, Map<String, String> parameters) {
        boolean has(String key) {
            return parameters.containsKey(key);
        }

        String get(String key) {
            return parameters.getOrDefault(key, "");
        }

        boolean isGeographic() {
            return get("proj").equals("longlat");
        }
    }

    private EpsgTable() {}

    static Definition find(int code) {
        String prefix = "<" + code + "> ";
        Definition definition = first((before, line) -> code <= LAST_CODE && line.startsWith(prefix))
                .orElseThrow(() -> new BadInputException("EPSG:" + code + " is no projected or geographic system in"
                        + " this release's copy of the EPSG dataset. Check the code; if it was issued after 2017, leave"
                        + " it out and assign it in your GIS."));
        if (definition.get("proj").equals("geocent") || definition.has("vunits")) {
            throw new BadInputException("EPSG:" + code + " (" + definition.name
                    + ") has three axes, and a map has two. Give the code of the horizontal system alone.");
        }
        return definition;
    }

    static Optional<Definition> geographic(String name) {
        String comment = "# " + name;
        return first((before, line) -> before.equals(comment) && line.contains("+proj=longlat"));
    }

    static Optional<String> olderWkt(int code) {
        String prefix = code + "=";
        return search(TEXTS, (before, line) -> line.startsWith(prefix)).map(lines -> lines.get(1));
    }

    private static Optional<Definition> first(BiPredicate<String, String> wanted) {
        return search(DEFINITIONS, wanted).map(lines -> {
            String line = lines.get(1);
            Map<String, String> parameters = Pattern.compile("\\+(\\w+)=?(\\S*)")
                    .matcher(line)
                    .results()
                    .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2), (one, same) -> one));
            return new Definition(
                    Integer.parseInt(line.substring(1, line.indexOf('>'))),
                    lines.get(0).substring(1).strip(),
                    parameters);
        });
    }

    /** The first two lines in a row that are wanted. */
    private static Optional<List<String>> search(String resource, BiPredicate<String, String> wanted) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(EpsgTable.class.getResourceAsStream(resource), resource), ISO_8859_1))) {
            String before = "";
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (wanted.test(before, line)) {
                    return Optional.of(List.of(before, line));
                }
                before = line;
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
