package io.infgmc.store;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.infgmc.error.BadInputException;
import io.infgmc.store.fs.Folder;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * A record as JSON, in which each array of doubles is an index into a binary section. The names of its components are thus
 * part of the format. The file is big-endian: magic, version, the run's mark (absent in version 1), length and bytes of the
 * JSON, number of arrays, length and values of each, and the CRC-32C of all before it.
 */
public final class CheckpointFile {
    private static final long MAGIC = 0x696e66676d63636bL; // "infgmcck"
    private static final int VERSION = 3;

    private CheckpointFile() {}

    public static void write(Folder folder, RunIdentity run, String name, Object value) {
        List<double[]> arrays = new ArrayList<>();
        IdentityHashMap<double[], Integer> indices = new IdentityHashMap<>();
        JsonSerializer<double[]> byIndex =
                (array, type, context) -> new JsonPrimitive(indices.computeIfAbsent(array, added -> {
                    arrays.add(added);
                    return arrays.size() - 1;
                }));
        byte[] json = gson(byIndex).toJson(value).getBytes(StandardCharsets.UTF_8);
        folder.writeDurably(name, file -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(file, checksum));
            out.writeLong(MAGIC);
            out.writeInt(VERSION);
            out.write(run.mark());
            out.writeInt(json.length);
            out.write(json);
            out.writeInt(arrays.size());
            for (double[] array : arrays) {
                ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Double.BYTES * array.length);
                bytes.putInt(array.length).asDoubleBuffer().put(array);
                out.write(bytes.array());
            }
            out.writeInt((int) checksum.getValue());
        });
    }

    /**
     * Reads an object back.
     *
     * @throws DamagedFileException if the file is not as it was written, lacks a field, or is another run's
     */
    public static <T> T read(Folder folder, RunIdentity run, String name, Class<T> type) throws IOException {
        CRC32C checksum = new CRC32C();
        try (InputStream file = folder.open(name)) {
            long size = folder.size(name);
            DataInputStream in = new DataInputStream(new CheckedInputStream(file, checksum));
            if (in.readLong() != MAGIC) {
                throw new DamagedFileException(name, "is no checkpoint");
            }
            int version = in.readInt();
            byte[] mark = in.readNBytes(version == 1 ? 0 : RunIdentity.BYTES);
            byte[] json = section(in, 1, size);
            List<double[]> arrays = new ArrayList<>();
            for (int count = in.readInt(); arrays.size() < count; ) {
                byte[] bytes = section(in, Double.BYTES, size);
                double[] array = new double[bytes.length / Double.BYTES];
                ByteBuffer.wrap(bytes).asDoubleBuffer().get(array);
                arrays.add(array);
            }
            if ((int) checksum.getValue() != in.readInt()) {
                throw new DamagedFileException(name, "does not match its checksum");
            }
            if (version > VERSION) {
                throw new BadInputException(name + " has version " + version + ". Upgrade infgmc to resume this run.");
            }
            run.require(name, mark);
            JsonElement tree = JsonParser.parseString(new String(json, StandardCharsets.UTF_8));
            // Version 1 left out what was null, and version 2 knew nothing of unknown numbers.
            new RequiredFields(name, version < VERSION).check(tree, type, "");
            JsonDeserializer<double[]> byIndex = (index, arrayType, context) -> arrays.get(index.getAsInt());
            return gson(byIndex).fromJson(tree, type);
        } catch (EOFException | FileNotFoundException e) {
            throw new DamagedFileException(name, e);
        }
    }

    /** A damaged length must not be believed before the checksum is reached. */
    private static byte[] section(DataInputStream in, int unit, long fileSize) throws IOException {
        long length = (long) unit * in.readInt();
        if (length < 0 || length > Math.min(fileSize, Integer.MAX_VALUE)) {
            throw new EOFException();
        }
        byte[] bytes = new byte[(int) length];
        in.readFully(bytes);
        return bytes;
    }

    private static Gson gson(Object arrayAdapter) {
        return new GsonBuilder()
                .serializeSpecialFloatingPointValues()
                .serializeNulls()
                .registerTypeAdapterFactory(new OptionalAsNull())
                .registerTypeAdapter(double[].class, arrayAdapter)
                .create();
    }
}
