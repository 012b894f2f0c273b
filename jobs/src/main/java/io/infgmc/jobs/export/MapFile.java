package io.infgmc.jobs.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.gis.Crs;
import io.infgmc.jobs.gis.EsriAscii;
import io.infgmc.jobs.gis.GeoTiff;
import io.infgmc.jobs.gis.Raster;
import io.infgmc.space.Box;
import io.infgmc.space.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * A map to be written, in the format that its name ends in.
 *
 * @param chosen the figures to write; if none, all that the format holds
 * @param cellSize null for the grid's own cells, or a size that suits the nodes
 * @param z the height of the slice, for a field in three dimensions
 */
public record MapFile(
        Path file,
        boolean replace,
        List<String> chosen,
        @Nullable Double cellSize,
        @Nullable Double z) {
    private static final int MOST_LONGITUDE = 360;
    private static final int MOST_LATITUDE = 90;

    /** Writes the map, and says what it wrote. */
    public List<String> write(Points nodes, Figures all, Optional<Crs> crs) {
        Figures figures = chosen.isEmpty() ? all : all.only(chosen);
        return switch (ending()) {
            case "tif", "tiff" -> geoTiff(nodes, figures, crs);
            case "asc" -> ascii(nodes, all, crs);
            case "vtu" -> vtu(nodes, figures);
            default ->
                throw new BadInputException("--grid " + file + ": the name's ending chooses the format. End it in"
                        + " .tif for GeoTIFF, .asc for ESRI ASCII or .vtu for VTK.");
        };
    }

    /** Whether the format has cells and a coordinate reference system. */
    public boolean isRaster() {
        return !ending().equals("vtu");
    }

    private String ending() {
        return FilenameUtils.getExtension(file.toString()).toLowerCase(Locale.ROOT);
    }

    private List<String> vtu(Points nodes, Figures figures) {
        Destination.saveBytes(file, replace, out -> Vtu.write(out, nodes, figures.byName()));
        return List.of("Wrote " + figures.text() + " to " + file);
    }

    private List<String> geoTiff(Points nodes, Figures figures, Optional<Crs> crs) {
        Raster raster = raster(nodes, figures, crs, false);
        Destination.saveBytes(file, replace, out -> GeoTiff.write(out, raster, crs, figures.title()));
        return List.of("Wrote " + figures.text() + " to " + file, cells(raster), system(crs));
    }

    private List<String> ascii(Points nodes, Figures all, Optional<Crs> crs) {
        if (chosen.size() > 1) {
            throw new BadInputException("An ESRI ASCII grid holds one figure. Choose one, or write a .tif.");
        }
        Figures figure = all.only(chosen.isEmpty() ? List.of("mean") : chosen);
        Raster raster = raster(nodes, figure, crs, true);
        Path prj = Path.of(FilenameUtils.removeExtension(file.toString()) + ".prj");
        Optional<String> wkt = crs.map(MapFile::wkt).filter(text -> !holds(prj, text));
        // Neither file is written unless both may be.
        wkt.ifPresent(text -> Destination.requireWritable(prj, replace));
        Destination.save(file, replace, out -> EsriAscii.write(out, raster));
        wkt.ifPresent(text -> Destination.save(prj, replace, out -> out.write(text)));

        List<String> lines = new ArrayList<>();
        lines.add("Wrote " + figure.text() + " to " + file + (crs.isPresent() ? ", with " + prj : ""));
        lines.addAll(List.of(cells(raster), system(crs)));
        if (crs.isEmpty() && Files.exists(prj)) {
            lines.add(prj + " was there before, and a GIS will apply it to this grid. Delete it if it is wrong.");
        }
        if (chosen.isEmpty()) {
            lines.add("This format holds one figure. --figure chooses among "
                    + String.join(", ", all.byName().keySet()) + ".");
        }
        return lines;
    }

    private static String wkt(Crs crs) {
        return crs.wkt()
                .orElseThrow(() -> new BadInputException("This release cannot write the .prj of " + crs.text()
                        + ". Write a .tif, which needs only the code; `gdal_translate -of AAIGrid -b 1` converts it."));
    }

    private static boolean holds(Path prj, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            return Files.size(prj) == bytes.length && Arrays.equals(Files.readAllBytes(prj), bytes);
        } catch (IOException absentOrUnreadable) {
            return false;
        }
    }

    private Raster raster(Points nodes, Figures figures, Optional<Crs> crs, boolean square) {
        Raster raster = Raster.of(nodes, figures.bands(), cellSize, z, square);
        if (crs.isPresent() && crs.get().geographic() && !inDegrees(nodes)) {
            Box box = Box.around(new double[][] {nodes.coordinates(0), nodes.coordinates(1)});
            throw new BadInputException(
                    crs.get().text() + " has x as longitude and y as latitude, but the nodes lie in " + box.text()
                            + ". Give the code of the system that they are in with --crs.");
        }
        return raster;
    }

    private static boolean inDegrees(Points nodes) {
        return Arrays.stream(nodes.coordinates(0)).allMatch(x -> Math.abs(x) <= MOST_LONGITUDE)
                && Arrays.stream(nodes.coordinates(1)).allMatch(y -> Math.abs(y) <= MOST_LATITUDE);
    }

    private String cells(Raster raster) {
        return raster.frame().text()
                + (z == null ? "" : " at z = " + Box.text(z))
                + (raster.isInterpolated()
                        ? ", interpolated at their centres. --cell-size sets their size."
                        : ", one for each node.");
    }

    private static String system(Optional<Crs> crs) {
        return crs.map(known -> "Coordinates are in " + known.text() + ".")
                .orElse("It has no coordinate reference system. Give one with --crs, or output.crs.");
    }
}
