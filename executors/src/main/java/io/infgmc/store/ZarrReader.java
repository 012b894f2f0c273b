package io.infgmc.store;

import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the arrays of one chunk that {@link ZarrWriter} wrote. */
final class ZarrReader {
    private static final Charset UTF_32 = Charset.forName("UTF-32LE");

    /** An array's {@code .zarray}; the other documents leave these fields null. */
    private record Document(int[] shape, String dtype) {}

    private record Consolidated(Map<String, Document> metadata) {}

    private final Folder folder;
    private final Map<String, Document> documents;

    ZarrReader(Folder folder) throws IOException {
        String name = DrawStore.ZARR + "/.zmetadata";
        this.folder = folder;
        this.documents = Json.read(folder, name, Consolidated.class).metadata;
        if (documents == null) {
            throw new DamagedFileException(name, "lists no arrays");
        }
    }

    boolean has(String path) {
        return documents.containsKey(path + "/.zarray");
    }

    /** An array that must hold this many numbers, with its last index running fastest. */
    double[] numbers(String path, int count) throws IOException {
        return ElementType.FLOAT.decode(chunk(path, (long) count * Double.BYTES), 0, count);
    }

    double[] vector(String path) throws IOException {
        return numbers(path, array(path).shape[0]);
    }

    /** A coordinate of 64-bit integers. */
    int[] indices(String path) throws IOException {
        int count = array(path).shape[0];
        return Arrays.stream(ElementType.INTEGER.decode(chunk(path, (long) count * Long.BYTES), 0, count))
                .mapToInt(index -> (int) index)
                .toArray();
    }

    /** All of an array of 32-bit integers, with its last index running fastest. */
    int[] integers(String path) throws IOException {
        long count = Arrays.stream(array(path).shape).asLongStream().reduce(1, (a, b) -> a * b);
        byte[] chunk = chunk(path, count * Integer.BYTES);
        int[] values = new int[chunk.length / Integer.BYTES];
        ElementType.littleEndian(chunk).asIntBuffer().get(values);
        return values;
    }

    List<String> strings(String path) throws IOException {
        return strings(path, array(path).shape[0]);
    }

    boolean flag(String path) throws IOException {
        return chunk(path, 1)[0] != 0;
    }

    List<String> strings(String path, int count) throws IOException {
        int bytes = Integer.BYTES * Integer.parseInt(array(path).dtype.substring("<U".length()));
        byte[] chunk = chunk(path, (long) count * bytes);
        return IntStream.range(0, count)
                .mapToObj(i -> new String(chunk, i * bytes, bytes, UTF_32).replace("\0", ""))
                .toList();
    }

    private Document array(String path) throws IOException {
        Document array = documents.get(path + "/.zarray");
        if (array == null) {
            throw new DamagedFileException(DrawStore.ZARR + "/.zmetadata", "does not list " + path);
        }
        return array;
    }

    private byte[] chunk(String path, long bytes) throws IOException {
        String name = ZarrWriter.firstChunk(path, array(path).shape.length);
        byte[] chunk = folder.read(name);
        if (chunk.length != bytes) {
            throw new DamagedFileException(name, "has the wrong size");
        }
        return chunk;
    }
}
