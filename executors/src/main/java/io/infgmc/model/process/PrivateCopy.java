package io.infgmc.model.process;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A bundle's files in a folder on disk. */
final class PrivateCopy {
    /** Each file is dated so, by which any later write to it shows, however coarse the clock. */
    private static final FileTime UNTOUCHED = FileTime.from(Instant.parse("2000-01-01T00:00:00Z"));

    private final Path root;
    private final Map<Path, Bundle.Entry> files = new HashMap<>();
    private final Set<Path> folders = new HashSet<>();

    /** What the file system calls each file, since a program may rename one of them over another. */
    private final Map<Path, String> identities = new HashMap<>();

    PrivateCopy(Bundle bundle, Path root) {
        this.root = root;
        folders.add(root);
        for (Bundle.Entry entry : bundle.entries()) {
            Path path = root.resolve(entry.path());
            if (!entry.isFolder()) {
                files.put(path, entry);
            }
            Path folder = entry.isFolder() ? path : path.getParent();
            while (folder != null && folders.add(folder)) {
                folder = folder.getParent();
            }
        }
    }

    /** Makes the folder hold the bundle and nothing else, writing only what differs. So no solve sees what another left. */
    void reset() throws IOException {
        Set<Path> intact = new HashSet<>();
        Files.createDirectories(root);
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (identity(attributes).equals(identities.get(file))) {
                    intact.add(file);
                } else {
                    Files.delete(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, IOException failure) throws IOException {
                if (folders.contains(folder)) {
                    intact.add(folder);
                } else {
                    Files.delete(folder);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        for (Path folder : folders) {
            if (!intact.contains(folder)) {
                Files.createDirectories(folder);
            }
        }
        for (var file : files.entrySet()) {
            if (!intact.contains(file.getKey())) {
                write(file.getKey(), file.getValue());
            }
        }
    }

    private void write(Path file, Bundle.Entry entry) throws IOException {
        Files.write(file, entry.bytes());
        if (entry.executable() && !file.toFile().setExecutable(true)) {
            throw new IOException(file + " cannot be made executable");
        }
        Files.setLastModifiedTime(file, UNTOUCHED);
        identities.put(file, identity(Files.readAttributes(file, BasicFileAttributes.class)));
    }

    private static String identity(BasicFileAttributes file) {
        return file.fileKey() + " " + file.size() + " "
                + file.lastModifiedTime().toMillis();
    }
}
