package io.infgmc.store.fs;

import io.infgmc.error.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder reached without Hadoop, whose local file system is slow to load and forks a process for each file. */
final class LocalFolder extends Folder {
    private static final long serialVersionUID = 1;

    /** The JDK copies each write to fresh native memory, whose pages cost more than the write if they are many. */
    private static final int PIECE_BYTES = 32 << 10;

    private static final int REMOVALS = 10;

    private final String root;

    LocalFolder(Path root, @Nullable String claim) {
        super(claim);
        this.root = root.toAbsolutePath().normalize().toString();
    }

    private Path path(String name) {
        try {
            return Path.of(root, name);
        } catch (InvalidPathException e) {
            // The key of an unknown number names a folder, and may hold any letter.
            throw new BadInputException(
                    "Java's locale cannot spell the file name " + name + " in " + root + ". Set LC_ALL=C.UTF-8, and"
                            + " on a cluster spark.executorEnv.LC_ALL too, or name groups and unknowns in ASCII.",
                    e);
        }
    }

    @Override
    public String location() {
        return root;
    }

    @Override
    public Optional<Path> localPath() {
        return Optional.of(path(""));
    }

    @Override
    public Folder resolve(String name) {
        return new LocalFolder(path(name), null);
    }

    @Override
    Folder fencedBy(String newClaim) {
        return new LocalFolder(path(""), newClaim);
    }

    @Override
    public boolean exists(String name) {
        return Files.exists(path(name));
    }

    @Override
    public long size(String name) throws IOException {
        return Files.size(path(name));
    }

    @Override
    public List<String> list(String name) throws IOException {
        if (!exists(name)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(path(name))) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }

    @Override
    public InputStream open(String name) throws IOException {
        return new BufferedInputStream(new FileInputStream(readable(name)));
    }

    @Override
    public byte[] read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return in.readAllBytes();
        }
    }

    @Override
    public byte[] read(String name, long offset, int length) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(readable(name), "r")) {
            byte[] bytes = new byte[length];
            file.seek(offset);
            file.readFully(bytes);
            return bytes;
        }
    }

    /** Other processes may be writing or deleting in the same place. */
    @Override
    void remove(String name) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                if (Files.isDirectory(path(name), LinkOption.NOFOLLOW_LINKS)) {
                    for (String entry : list(name)) {
                        remove(name + "/" + entry);
                    }
                }
                Files.deleteIfExists(path(name));
                return;
            } catch (DirectoryNotEmptyException | NoSuchFileException e) {
                if (attempt == REMOVALS) {
                    throw e;
                }
            }
        }
    }

    @Override
    public long freeBytes() throws IOException {
        Path existing = path("");
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return Files.getFileStore(existing).getUsableSpace();
    }

    @Override
    Draft draft(String name, String scratch, Content content, boolean durable) throws IOException {
        return Draft.written(
                () -> create(scratch, content, durable),
                () -> Files.move(path(scratch), withParent(name), StandardCopyOption.ATOMIC_MOVE),
                () -> remove(scratch));
    }

    private void create(String name, Content content, boolean durable) throws IOException {
        try (FileOutputStream file = new FileOutputStream(withParent(name).toFile())) {
            OutputStream out = new BufferedOutputStream(file, PIECE_BYTES) {
                @Override
                public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
                    for (int done = 0; done < length; done += PIECE_BYTES) {
                        super.write(bytes, offset + done, Math.min(PIECE_BYTES, length - done));
                    }
                }
            };
            content.writeTo(out);
            out.flush();
            if (durable) {
                file.getFD().sync();
            }
        }
    }

    /** java.io calls a forbidden file "not found", which readers would take for damage. */
    private File readable(String name) throws IOException {
        if (!Files.isReadable(path(name)) && !Files.notExists(path(name))) {
            throw new AccessDeniedException(path(name).toString());
        }
        return path(name).toFile();
    }

    private Path withParent(String name) throws IOException {
        Path parent = path(name).getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return path(name);
    }
}
