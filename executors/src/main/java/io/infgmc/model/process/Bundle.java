package io.infgmc.model.process;

import io.infgmc.error.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A solver's files, in memory, so that they can travel with a job and be stored with its run. It is immutable. */
public final class Bundle implements Serializable {
    public static final Bundle EMPTY = new Bundle(List.of());
    public static final int MOST_MEBIBYTES = 256;
    public static final int MOST_FILES = 20_000;

    private static final long serialVersionUID = 1;

    /** An extra field of a zip entry, with an identifier of our own and no data. Java's zip classes know no file modes. */
    private static final byte[] EXECUTABLE = {'x', 'i', 0, 0};

    private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /**
     * A file or a folder.
     *
     * @param path relative, with a slash between its parts, and at its end if it is a folder
     */
    public record Entry(String path, byte[] bytes, boolean executable) implements Serializable {
        public Entry {
            if (Stream.of(path.split("/", 0)).anyMatch(List.of("", ".", "..")::contains) || path.startsWith("/")) {
                throw new BadInputException(
                        "The model's file " + path + " would lie outside its folder. Move it inside.");
            }
        }

        public boolean isFolder() {
            return path.endsWith("/");
        }
    }

    private final Entry[] entries;

    /** Of entries with one path, the first is kept. */
    public Bundle(List<Entry> given) {
        Map<String, Entry> distinct = new LinkedHashMap<>();
        given.forEach(entry -> distinct.putIfAbsent(entry.path(), entry));
        entries = distinct.values().toArray(Entry[]::new);
    }

    public List<Entry> entries() {
        return List.of(entries);
    }

    public Optional<Entry> find(String path) {
        return Stream.of(entries).filter(entry -> entry.path().equals(path)).findFirst();
    }

    public Bundle plus(Bundle others) {
        return new Bundle(
                Stream.concat(Stream.of(entries), Stream.of(others.entries)).toList());
    }

    /** A zip archive that depends on the entries alone. It is not compressed, since compressors differ between JDKs. */
    public byte[] zipped() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(Stream.of(entries)
                .mapToInt(entry -> entry.bytes().length + 128 + 2 * entry.path().length())
                .sum());
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Entry entry : entries) {
                zip.putNextEntry(header(entry));
                zip.write(entry.bytes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static ZipEntry header(Entry entry) {
        CRC32 crc = new CRC32();
        crc.update(entry.bytes());
        ZipEntry header = new ZipEntry(entry.path());
        header.setMethod(ZipEntry.STORED);
        header.setSize(entry.bytes().length);
        header.setCrc(crc.getValue());
        header.setTimeLocal(ZIP_TIME);
        if (entry.executable()) {
            header.setExtra(EXECUTABLE);
        }
        return header;
    }

    /** The inverse of {@link #zipped}. */
    public static Bundle unzipped(byte[] archive) {
        List<Entry> entries = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry header = zip.getNextEntry(); header != null; header = zip.getNextEntry()) {
                if (header.getMethod() != ZipEntry.STORED) {
                    throw new IOException("it was packed by another program");
                }
                entries.add(
                        new Entry(header.getName(), zip.readAllBytes(), Arrays.equals(header.getExtra(), EXECUTABLE)));
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "The archive of the model's files cannot be read: " + e.getMessage()
                            + ". Restore it from a copy of the run.",
                    e);
        }
        return new Bundle(entries);
    }
}
