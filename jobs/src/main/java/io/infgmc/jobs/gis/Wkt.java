package io.infgmc.jobs.gis;

import io.infgmc.jobs.gis.EpsgTable.Definition;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a system as well-known text, version 1, with the names that GDAL gives to methods and parameters. */
final class Wkt {
    /** Axes are left to the code, and the shift of datum to the GIS. */
    private static final Pattern LEFT_OUT = Pattern.compile(", (?:AXIS|TOWGS84)\\[[^\\]]*\\]");

    private static final Pattern GEOGRAPHIC =
            Pattern.compile("GEOGCS\\[.*?UNIT\\[(?:[^\\[\\]]|\\[[^\\]]*\\])*\\].*?AUTHORITY\\[[^\\]]*\\]\\]");

    /** All that the codes without an older text use, but for a few. */
    private static final Map<String, String> SPHEROIDS =
            Map.of("GRS80", "\"GRS 1980\",6378137,298.257222101", "WGS84", "\"WGS 84\",6378137,298.257223563");

    private static final Map<String, String> UNITS = Map.of("m", "metre", "ft", "foot", "us-ft", "US survey foot");
    private static final Map<String, Double> METRES = Map.of("m", 1.0, "ft", 0.3048, "us-ft", 1200 / 3937.0);

    private static final String ORIGIN = " latitude_of_origin=lat_0 central_meridian=lon_0";
    private static final String CENTRE = " latitude_of_center=lat_0 longitude_of_center=lon_0";
    private static final String PARALLELS = " standard_parallel_1=lat_1 standard_parallel_2=lat_2";
    private static final String SCALE = " scale_factor=k";
    private static final String OBLIQUE = " azimuth=alpha rectified_grid_angle=gamma" + SCALE;

    private Wkt() {}

    /** Empty for the few systems whose method, meridian, axes or unit are unusual. */
    static Optional<String> of(Definition system) {
        if (system.has("pm") || system.has("axis")) {
            return Optional.empty();
        }
        Optional<String> base = geographic(system);
        if (system.isGeographic() || base.isEmpty()) {
            return base;
        }
        Double metres = METRES.get(system.get("units"));
        if (metres == null) {
            return Optional.empty();
        }
        return method(system)
                .map(method -> "PROJCS[\"" + system.name() + "\"," + base.get() + ","
                        + projection(method, numbers(system), metres)
                        + ",UNIT[\"" + UNITS.get(system.get("units")) + "\"," + plain(metres) + "]"
                        + webMercator(system) + authority(system));
    }

    private static Optional<String> geographic(Definition system) {
        return EpsgTable.olderWkt(system.code())
                .map(text -> GEOGRAPHIC.matcher(LEFT_OUT.matcher(text).replaceAll("")))
                .filter(Matcher::find)
                .map(found -> found.group().replace(", ", ","))
                .or(() -> system.isGeographic()
                        ? newerGeographic(system)
                        : EpsgTable.geographic(system.name().replaceFirst(" / .*", ""))
                                .flatMap(Wkt::geographic));
    }

    /** PROJ knows a datum by its geographic system's name too. */
    private static Optional<String> newerGeographic(Definition system) {
        return Optional.ofNullable(SPHEROIDS.get(system.has("ellps") ? system.get("ellps") : system.get("datum")))
                .map(spheroid -> "GEOGCS[\"" + system.name() + "\",DATUM[\"" + system.name() + "\",SPHEROID[" + spheroid
                        + "]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]" + authority(system));
    }

    /** The method's name, and then each parameter as its name in WKT, an equals sign and its name in PROJ. */
    private static Optional<String> method(Definition system) {
        return Optional.ofNullable(
                switch (system.get("proj")) {
                    case "tmerc", "utm" -> "Transverse_Mercator" + ORIGIN + SCALE;
                    case "lcc" ->
                        system.has("lat_2")
                                ? "Lambert_Conformal_Conic_2SP" + PARALLELS + ORIGIN
                                : "Lambert_Conformal_Conic_1SP" + ORIGIN + SCALE;
                    case "aea" -> "Albers_Conic_Equal_Area" + PARALLELS + CENTRE;
                    case "laea" -> "Lambert_Azimuthal_Equal_Area" + CENTRE;
                    case "sterea" -> "Oblique_Stereographic" + ORIGIN + SCALE;
                    case "stere" -> "Polar_Stereographic latitude_of_origin=lat_ts central_meridian=lon_0" + SCALE;
                    case "cass" -> "Cassini_Soldner" + ORIGIN;
                    case "poly" -> "Polyconic" + ORIGIN;
                    case "nzmg" -> "New_Zealand_Map_Grid" + ORIGIN;
                    case "merc" ->
                        system.has("k")
                                ? "Mercator_1SP central_meridian=lon_0" + SCALE
                                : "Mercator_2SP standard_parallel_1=lat_ts central_meridian=lon_0";
                    case "omerc", "somerc" ->
                        "Hotine_Oblique_Mercator" + (system.has("no_uoff") ? "" : "_Azimuth_Center") + CENTRE + OBLIQUE;
                    case "krovak" ->
                        system.name().endsWith("East North")
                                ? "Krovak" + CENTRE + " azimuth=alpha pseudo_standard_parallel_1=pseudo" + SCALE
                                : null;
                    default -> null;
                });
    }

    /** PROJ's parameters under one name each, with those that its methods imply. */
    private static Map<String, String> numbers(Definition system) {
        Map<String, String> numbers = new HashMap<>(Map.of("k", "1", "alpha", "90", "gamma", "90", "pseudo", "78.5"));
        numbers.putAll(system.parameters());
        if (system.has("k_0")) {
            numbers.put("k", system.get("k_0"));
        }
        if (system.has("lonc")) {
            numbers.put("lon_0", system.get("lonc"));
        }
        if (system.has("zone")) {
            numbers.put("lon_0", String.valueOf(6 * Integer.parseInt(system.get("zone")) - 183));
            numbers.putAll(Map.of("k", "0.9996", "x_0", "500000", "y_0", system.has("south") ? "10000000" : "0"));
        }
        return numbers;
    }

    private static String projection(String method, Map<String, String> numbers, double metres) {
        List<String> words = List.of((method + " false_easting=x_0 false_northing=y_0").split(" ", -1));
        StringBuilder text = new StringBuilder("PROJECTION[\"" + words.get(0) + "\"]");
        for (String pair : words.subList(1, words.size())) {
            String[] names = pair.split("=", 2);
            double value = Double.parseDouble(numbers.getOrDefault(names[1], "0"));
            text.append(",PARAMETER[\"" + names[0] + "\",")
                    .append(plain(names[0].startsWith("false_") ? value / metres : value))
                    .append(']');
        }
        return text.toString();
    }

    /** It projects the ellipsoid as if it were a sphere, which this version of the text cannot say itself. */
    private static String webMercator(Definition system) {
        return system.get("nadgrids").equals("@null")
                ? ",EXTENSION[\"PROJ4\",\"+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1"
                        + " +units=m +nadgrids=@null +wktext +no_defs\"]"
                : "";
    }

    private static String authority(Definition system) {
        return ",AUTHORITY[\"EPSG\",\"" + system.code() + "\"]]";
    }

    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toPlainString();
    }
}
