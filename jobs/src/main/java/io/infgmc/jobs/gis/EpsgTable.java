package io.infgmc.jobs.gis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infgmc.error.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;

/** Looks codes up in the two extracts of the EPSG dataset that Proj4J publishes. */
final class EpsgTable {
    /** Lines of {@code <code> +proj=...}, each under a comment with its name. */
    private static final String DEFINITIONS = "/proj4/nad/epsg";

    /** Lines of {@code code=WKT}, from an older release of the dataset. */
    private static final String TEXTS = "/proj4/wkt/epsg.properties";

    /** GeoTIFF keeps larger numbers for private use. */
    private static final int LAST_CODE = 32766;

    private record Entry(String lineBefore, String value) {}

    private EpsgTable() {}

    static Crs find(int code) {
        Entry entry = entry(DEFINITIONS, "<" + code + "> ")
                .filter(found -> code <= LAST_CODE)
                .orElseThrow(() -> new BadInputException("EPSG:" + code + " is no projected or geographic system in"
                        + " the EPSG dataset of 2017, which this release holds. Check the code; if it is newer, leave"
                        + " it out and assign it in your GIS."));
        String name = entry.lineBefore.substring(1).strip();
        if (entry.value.contains("+proj=geocent") || entry.value.contains("+vunits")) {
            throw new BadInputException("EPSG:" + code + " (" + name
                    + ") has three axes, and a map has two. Give the code of the horizontal system alone.");
        }
        return new Crs(code, name, entry.value.contains("+proj=longlat"));
    }

    static Optional<String> wkt(int code) {
        return entry(TEXTS, code + "=").map(Entry::value);
    }

    private static Optional<Entry> entry(String resource, String prefix) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(EpsgTable.class.getResourceAsStream(resource), resource), ISO_8859_1))) {
            String before = "";
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(prefix)) {
                    return Optional.of(new Entry(before, line.substring(prefix.length())));
                }
                before = line;
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
