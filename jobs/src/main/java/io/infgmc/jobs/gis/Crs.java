package io.infgmc.jobs.gis;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Wording;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A coordinate reference system of the EPSG dataset. It only labels coordinates: nothing is ever projected.
 *
 * @param geographic whether x is longitude and y latitude, and not easting and northing
 */
public record Crs(int code, String name, boolean geographic) {
    private static final Pattern CODE = Pattern.compile("(?i)(?:epsg\\s*:*\\s*)?(\\d{1,9})");

    /** Reads 25832 or EPSG:25832. */
    public static Crs parse(String text) {
        Matcher code = CODE.matcher(text.strip());
        if (!code.matches()) {
            throw new BadInputException(
                    Wording.quote(text) + " is no EPSG code. Give one such as 25832 or \"EPSG:25832\".");
        }
        EpsgTable.Definition found = EpsgTable.find(Integer.parseInt(code.group(1)));
        return new Crs(found.code(), found.name(), found.isGeographic());
    }

    /** The well-known text for a .prj file; a few unusual systems have none. */
    public Optional<String> wkt() {
        return Wkt.of(EpsgTable.find(code));
    }

    /** As in EPSG:25832 (ETRS89 / UTM zone 32N). */
    public String text() {
        return "EPSG:" + code + " (" + name + ")";
    }
}
