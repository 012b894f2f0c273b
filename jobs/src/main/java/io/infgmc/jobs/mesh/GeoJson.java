package io.infgmc.jobs.mesh;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.jobs.mesh.Outline.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/** An outline in GeoJSON (RFC 7946). The largest polygon is the site, and others inside it are holes. */
final class GeoJson {
    private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");

    private final String file;
    private final Consumer<String> warnings;
    /** The rings of each polygon. The first of each has its feature's name, if that has one. */
    private final List<List<Path>> polygons = new ArrayList<>();

    private final List<Path> lines = new ArrayList<>();

    private GeoJson(String file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
    }

    static Outline read(InputFile file, Consumer<String> warnings) {
        GeoJson reader = new GeoJson(file.name(), warnings);
        try {
            reader.collect(JsonParser.parseString(file.text()), "");
        } catch (JsonParseException e) {
            Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
            throw new BadInputException(
                    file.name() + " is not valid JSON" + (place.find() ? " at " + place.group() : "")
                            + ". Look there for a missing comma or bracket, or export it again.",
                    e);
        }
        List<Path> rings = reader.rings();
        return new Outline(file.name(), rings, reader.numbered(reader.lines, "line-", true));
    }

    private void collect(JsonElement element, String name) {
        if (!(element instanceof JsonObject object) || !(object.get("type") instanceof JsonPrimitive type)) {
            throw malformed(element, "an object with a \"type\"");
        }
        switch (type.getAsString()) {
            case "FeatureCollection" -> list(member(object, "features")).forEach(feature -> collect(feature, ""));
            case "GeometryCollection" -> list(member(object, "geometries")).forEach(part -> collect(part, name));
            case "Feature" -> {
                if (member(object, "geometry").isJsonNull()) {
                    warnings.accept(file + ": ignored a feature that has no geometry.");
                } else {
                    collect(member(object, "geometry"), nameOf(object));
                }
            }
            case "Polygon" -> addPolygon(member(object, "coordinates"), name);
            case "MultiPolygon" -> list(member(object, "coordinates")).forEach(part -> addPolygon(part, name));
            case "LineString" -> lines.add(path(member(object, "coordinates"), name));
            case "MultiLineString" -> list(member(object, "coordinates")).forEach(part -> lines.add(path(part, name)));
            case "Point", "MultiPoint" ->
                warnings.accept(file + ": ignored its points. Wells and sensors have files of their own.");
            default -> throw malformed(type, "a type such as Polygon or LineString");
        }
    }

    private static JsonElement member(JsonObject object, String name) {
        return object.has(name) ? object.get(name) : JsonNull.INSTANCE;
    }

    /** Files that were shapefiles or KML have NAME or Name. */
    private static String nameOf(JsonObject feature) {
        if (!(feature.get("properties") instanceof JsonObject properties)) {
            return "";
        }
        return properties.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase("name")
                        && entry.getValue().isJsonPrimitive())
                .max(Map.Entry.comparingByKey())
                .map(entry -> entry.getValue().getAsString())
                .orElse("");
    }

    private void addPolygon(JsonElement coordinates, String name) {
        List<Path> rings = new ArrayList<>();
        list(coordinates).forEach(ring -> rings.add(path(ring, rings.isEmpty() ? name : "")));
        if (rings.isEmpty() || rings.get(0).points().isEmpty()) {
            throw malformed(coordinates, "the rings of a polygon");
        }
        polygons.add(rings);
    }

    private Path path(JsonElement positions, String name) {
        return new Path(name, list(positions).stream().map(this::position).toList());
    }

    private Coordinate position(JsonElement element) {
        if (element instanceof JsonArray position
                && position.size() >= 2
                && position.get(0) instanceof JsonPrimitive x
                && position.get(1) instanceof JsonPrimitive y
                && x.isNumber()
                && y.isNumber()) {
            return Outline.point(x.getAsDouble(), y.getAsDouble());
        }
        throw malformed(element, "a position [x, y]");
    }

    private List<JsonElement> list(JsonElement element) {
        if (element instanceof JsonArray array) {
            return array.asList();
        }
        throw malformed(element, "a list in [ ]");
    }

    private BadInputException malformed(JsonElement found, String expected) {
        return new BadInputException(file + " is not GeoJSON: it has " + Wording.quote(found.toString()) + " where "
                + expected + " should be. Correct it, or export it again as GeoJSON.");
    }

    private List<Path> rings() {
        if (polygons.isEmpty()) {
            Path ring = lines.stream()
                    .filter(line -> line.points().size() > 3
                            && closed(line).length == line.points().size())
                    .max(Comparator.comparingDouble(GeoJson::area))
                    .orElseThrow(() -> new BadInputException(file + " has no polygon. Draw the site as a Polygon."));
            lines.removeIf(line -> line.equals(ring) && line.name().isEmpty());
            polygons.add(List.of(ring));
        }
        List<Path> site = Collections.max(polygons, Comparator.comparingDouble(rings -> area(rings.get(0))));
        polygons.remove(site);
        List<Path> holes = new ArrayList<>(site.subList(1, site.size()));
        polygons.forEach(other -> addHole(site.get(0), holes, other));
        List<Path> rings =
                new ArrayList<>(List.of(new Path(Outline.OUTER, site.get(0).points())));
        rings.addAll(numbered(holes, "hole-", false));
        return rings;
    }

    /** A polygon that fills a hole gives it its name. */
    private void addHole(Path outer, List<Path> holes, List<Path> polygon) {
        Path ring = polygon.get(0);
        String described = "the polygon" + (ring.name().isEmpty() ? "" : " " + ring.name()) + " at "
                + Outline.place(ring.points().get(0));
        Coordinate[] shell = closed(outer);
        if (polygon.size() > 1 || !ring.points().stream().allMatch(point -> PointLocation.isInRing(point, shell))) {
            throw new BadInputException(
                    file + ": " + described + " is not a plain hole inside the largest one, so"
                            + " the site would be disconnected or overlap itself. Keep one polygon, or dissolve them into one.");
        }
        Set<Coordinate> corners = Set.copyOf(ring.points());
        for (int i = 0; i < holes.size(); i++) {
            if (corners.containsAll(holes.get(i).points())) {
                holes.set(i, ring);
                return;
            }
        }
        warnings.accept(file + ": took " + described + " for a hole. To keep its inside, draw it as a line.");
        holes.add(ring);
    }

    private List<Path> numbered(List<Path> paths, String prefix, boolean warn) {
        return IntStream.range(0, paths.size())
                .mapToObj(i -> {
                    Path path = paths.get(i);
                    if (warn && path.name().isEmpty()) {
                        warnings.accept(
                                file + ": a line has no property \"name\", and is called " + prefix + (i + 1) + ".");
                    }
                    return path.name().isEmpty() ? new Path(prefix + (i + 1), path.points()) : path;
                })
                .toList();
    }

    private static double area(Path ring) {
        return Area.ofRing(closed(ring));
    }

    private static Coordinate[] closed(Path ring) {
        CoordinateList points = new CoordinateList(ring.array(), true);
        points.closeRing();
        return points.toCoordinateArray();
    }
}
