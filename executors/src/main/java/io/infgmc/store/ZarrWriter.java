package io.infgmc.store;

import com.google.gson.JsonObject;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the metadata of a Zarr v2 store, and arrays small enough for one chunk. Nothing is compressed. */
final class ZarrWriter {
    /** The shape of an array, with xarray's names for its dimensions. */
    record Shape(List<String> dimensions, List<Integer> sizes, List<Integer> chunks) {
        static Shape vector(String dimension, int size) {
            return new Shape(List.of(dimension), List.of(size), List.of(Math.max(1, size)));
        }

        static Shape matrix(String rowDimension, int rows, String columnDimension, int columns) {
            return new Shape(List.of(rowDimension, columnDimension), List.of(rows, columns), List.of(rows, columns));
        }
    }

    private final Folder folder;
    private final Map<String, Object> metadata = new TreeMap<>();

    private final Map<String, byte[]> written;

    /** Leaves alone a file that is in {@code written} as it would be, and adds the others. */
    ZarrWriter(Folder folder, Map<String, byte[]> written) {
        this.folder = folder;
        this.written = written;
    }

    /** A group; "" is the root. */
    void group(String path, Map<String, ?> attributes) {
        String prefix = path.isEmpty() ? "" : path + "/";
        document(prefix + ".zgroup", Map.of("zarr_format", 2));
        document(prefix + ".zattrs", new TreeMap<>(attributes));
    }

    /** Declares an array whose chunks others write, in Fortran order. */
    void declare(String path, ElementType type, Shape shape, List<String> coordinates) {
        describe(path, type.dtype(), type == ElementType.FLOAT ? "NaN" : null, "F", shape, coordinates);
    }

    /** An array of one chunk, with its last index running fastest. */
    void numbers(String path, ElementType type, Shape shape, double[] values, List<String> coordinates) {
        describe(path, type.dtype(), type == ElementType.FLOAT ? "NaN" : null, "C", shape, coordinates);
        byte[] chunk = new byte[values.length * type.bytes()];
        type.encode(values, chunk, 0);
        onlyChunk(path, shape, chunk);
    }

    void vector(String path, String dimension, double[] values) {
        numbers(path, ElementType.FLOAT, Shape.vector(dimension, values.length), values, List.of());
    }

    /** 32-bit integers that stay as they are throughout a run. They may be many, so they are asked for only once. */
    void constantIntegers(String path, Shape shape, Supplier<int[]> values) {
        describe(path, "<i4", null, "C", shape, List.of());
        String name = firstChunk(path, shape.sizes.size());
        if (!written.containsKey(name)) {
            int[] integers = values.get();
            byte[] chunk = new byte[Math.multiplyExact(Integer.BYTES, integers.length)];
            ElementType.littleEndian(chunk).asIntBuffer().put(integers);
            folder.write(name, out -> out.write(chunk));
            written.put(name, new byte[0]);
        }
    }

    /** A boolean without dimensions. */
    void flag(String path, boolean value) {
        Shape scalar = new Shape(List.of(), List.of(), List.of());
        numbers(path, ElementType.BOOLEAN, scalar, new double[] {value ? 1 : 0}, List.of());
    }

    /** The name of an array's first chunk; a scalar's is that of a vector's. */
    static String firstChunk(String path, int dimensions) {
        return DrawStore.ZARR + "/" + path + "/" + String.join(".", Collections.nCopies(Math.max(1, dimensions), "0"));
    }

    /** The coordinate 0, 1, … of a dimension. */
    void index(String group, String dimension, int size) {
        double[] values = new double[size];
        Arrays.setAll(values, i -> i);
        numbers(group + "/" + dimension, ElementType.INTEGER, Shape.vector(dimension, size), values, List.of());
    }

    /** Text, as NumPy keeps it: UTF-32 of a fixed width. */
    void strings(String path, String dimension, List<String> values) {
        int width = Math.max(1, values.stream().mapToInt(String::length).max().orElse(0));
        Shape shape = Shape.vector(dimension, values.size());
        describe(path, "<U" + width, null, "C", shape, List.of());
        byte[] chunk = new byte[Integer.BYTES * width * values.size()];
        ByteBuffer buffer = ElementType.littleEndian(chunk);
        for (int i = 0; i < values.size(); i++) {
            buffer.position(Integer.BYTES * width * i);
            values.get(i).codePoints().forEach(buffer::putInt);
        }
        onlyChunk(path, shape, chunk);
    }

    /** Takes on the metadata that the store has, so that {@link #consolidate} adds to it. */
    void keepConsolidated() throws IOException {
        Json.read(folder, DrawStore.ZARR + "/.zmetadata", JsonObject.class)
                .getAsJsonObject("metadata")
                .asMap()
                .forEach(metadata::putIfAbsent);
    }

    /** Gathers all metadata in the one file that readers try first. */
    void consolidate() {
        Map<String, Object> all = new TreeMap<>(Map.of("zarr_consolidated_format", 1, "metadata", metadata));
        write(DrawStore.ZARR + "/.zmetadata", ascii(all));
    }

    private void describe(
            String path, String dtype, @Nullable String fill, String order, Shape shape, List<String> coordinates) {
        Map<String, @Nullable Object> array = new LinkedHashMap<>();
        array.put("zarr_format", 2);
        array.put("shape", shape.sizes);
        array.put("chunks", shape.chunks);
        array.put("dtype", dtype);
        array.put("fill_value", fill);
        array.put("order", order);
        array.put("compressor", null);
        array.put("filters", null);
        document(path + "/.zarray", array);
        Map<String, Object> attributes = new TreeMap<>(Map.of("_ARRAY_DIMENSIONS", shape.dimensions));
        if (!coordinates.isEmpty()) {
            attributes.put("coordinates", String.join(" ", coordinates));
        }
        document(path + "/.zattrs", attributes);
    }

    private void onlyChunk(String path, Shape shape, byte[] chunk) {
        if (chunk.length > 0) {
            write(firstChunk(path, shape.sizes.size()), chunk);
        }
    }

    private void document(String name, Object content) {
        metadata.put(name, content);
        write(DrawStore.ZARR + "/" + name, ascii(content));
    }

    /** Zarr for Python reads metadata as ASCII, and an array's name may hold any letter. */
    private static byte[] ascii(Object content) {
        StringBuilder text = new StringBuilder();
        Json.write(content)
                .chars()
                .forEach(unit -> text.append(
                        unit < 0x80 ? Character.toString(unit) : String.format(Locale.ROOT, "\\u%04x", unit)));
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private void write(String name, byte[] bytes) {
        if (!Arrays.equals(written.get(name), bytes)) {
            folder.write(name, out -> out.write(bytes));
            written.put(name, bytes);
        }
    }
}
