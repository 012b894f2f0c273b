package io.infgmc.jobs.gis;

import io.infgmc.error.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a raster as an uncompressed GeoTIFF of doubles, one strip to a row. Band names and units are in GDAL's tag. */
public final class GeoTiff {
    private static final int IMAGE_WIDTH = 256;
    private static final int IMAGE_LENGTH = 257;
    private static final int BITS_PER_SAMPLE = 258;
    private static final int COMPRESSION = 259;
    private static final int PHOTOMETRIC_INTERPRETATION = 262;
    private static final int STRIP_OFFSETS = 273;
    private static final int SAMPLES_PER_PIXEL = 277;
    private static final int ROWS_PER_STRIP = 278;
    private static final int STRIP_BYTE_COUNTS = 279;
    private static final int PLANAR_CONFIGURATION = 284;
    private static final int EXTRA_SAMPLES = 338;
    private static final int SAMPLE_FORMAT = 339;
    private static final int MODEL_PIXEL_SCALE = 33550;
    private static final int MODEL_TIEPOINT = 33922;
    private static final int GEO_KEY_DIRECTORY = 34735;
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NODATA = 42113;

    private static final int UNCOMPRESSED = 1;
    private static final int BLACK_IS_ZERO = 1;
    private static final int BANDS_TOGETHER = 1;
    private static final int FLOATING_POINT = 3;

    private static final int MODEL_TYPE_KEY = 1024;
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int GEOGRAPHIC_TYPE_KEY = 2048;
    private static final int PROJECTED_TYPE_KEY = 3072;
    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;
    private static final int PIXEL_IS_AREA = 1;

    private static final long MOST_BYTES = 2_000_000_000;

    private GeoTiff() {}

    /** Leaves the stream open. The title says what the bands are figures of. */
    public static void write(OutputStream out, Raster raster, Optional<Crs> crs, Optional<String> title)
            throws IOException {
        Frame frame = raster.frame();
        int bands = raster.bands().size();
        if ((long) frame.rows() * frame.columns() * bands * Double.BYTES > MOST_BYTES) {
            throw new BadInputException(bands + " figures on " + frame.text()
                    + " take more than 2 GB, the limit. Choose some with --figure, or give a larger --cell-size.");
        }
        int rowBytes = frame.columns() * bands * Double.BYTES;
        TiffDirectory tags = image(frame, bands);
        tags.doubles(MODEL_PIXEL_SCALE, frame.cellWidth(), frame.cellHeight(), 0);
        tags.doubles(MODEL_TIEPOINT, 0, 0, 0, frame.west(), frame.north(), 0);
        crs.ifPresent(system -> tags.shorts(GEO_KEY_DIRECTORY, geoKeys(system)));
        tags.text(GDAL_METADATA, metadata(raster.bands(), title));
        tags.text(GDAL_NODATA, Double.toString(raster.noData()));
        tags.longs(STRIP_BYTE_COUNTS, repeated(rowBytes, frame.rows()));
        // The offsets take room themselves, before their values are known.
        int[] offsets = new int[frame.rows()];
        tags.longs(STRIP_OFFSETS, offsets);
        int start = tags.size();
        Arrays.setAll(offsets, row -> start + row * rowBytes);
        tags.longs(STRIP_OFFSETS, offsets);

        out.write(tags.head());
        byte[] strip = new byte[rowBytes];
        for (int row = 0; row < frame.rows(); row++) {
            TiffDirectory.over(strip).asDoubleBuffer().put(raster.row(row));
            out.write(strip);
        }
    }

    private static TiffDirectory image(Frame frame, int bands) {
        TiffDirectory tags = new TiffDirectory();
        tags.longs(IMAGE_WIDTH, frame.columns());
        tags.longs(IMAGE_LENGTH, frame.rows());
        tags.shorts(BITS_PER_SAMPLE, repeated(Double.SIZE, bands));
        tags.shorts(COMPRESSION, UNCOMPRESSED);
        tags.shorts(PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO);
        tags.shorts(SAMPLES_PER_PIXEL, bands);
        tags.longs(ROWS_PER_STRIP, 1);
        tags.shorts(PLANAR_CONFIGURATION, BANDS_TOGETHER);
        tags.shorts(SAMPLE_FORMAT, repeated(FLOATING_POINT, bands));
        if (bands > 1) {
            tags.shorts(EXTRA_SAMPLES, new int[bands - 1]);
        }
        return tags;
    }

    private static int[] repeated(int value, int count) {
        return IntStream.range(0, count).map(k -> value).toArray();
    }

    /** The version and the number of keys; then for each key its place (0 is here), its count and its value. */
    private static int[] geoKeys(Crs crs) {
        int[][] rows = {
            {1, 1, 0, 3},
            {MODEL_TYPE_KEY, 0, 1, crs.geographic() ? GEOGRAPHIC : PROJECTED},
            {RASTER_TYPE_KEY, 0, 1, PIXEL_IS_AREA},
            {crs.geographic() ? GEOGRAPHIC_TYPE_KEY : PROJECTED_TYPE_KEY, 0, 1, crs.code()}
        };
        return Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
    }

    private static String metadata(List<Band> bands, Optional<String> title) {
        StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
        title.ifPresent(text -> xml.append(item("name=\"TITLE\"", text)));
        for (int k = 0; k < bands.size(); k++) {
            String sample = " sample=\"" + k + "\"";
            Band band = bands.get(k);
            xml.append(item("name=\"DESCRIPTION\" role=\"description\"" + sample, band.name()));
            band.units().ifPresent(units -> xml.append(item("name=\"UNITTYPE\" role=\"unittype\"" + sample, units)));
        }
        return xml.append("</GDALMetadata>").toString();
    }

    /** GDAL unescapes an item twice. */
    private static String item(String attributes, String text) {
        return "<Item " + attributes + ">" + escaped(escaped(text.replaceAll("\\p{Cc}", " "))) + "</Item>\n";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
