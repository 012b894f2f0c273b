package io.infgmc.jobs.config.document;

import io.infgmc.error.BadInputException;
import io.infgmc.model.process.Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gathers files and folders from the disk into a bundle. Links are followed, and nothing is read until all is known to fit. */
public final class FileWalk {
    private static final Set<String> LEFT_OUT = Set.of(".git", "__pycache__", ".DS_Store");

    private final Set<Path> configurations = new HashSet<>();
    private final Map<String, Path> found = new LinkedHashMap<>();
    private final Set<Path> entered = new HashSet<>();
    private Predicate<String> unwanted = path -> false;
    private long bytes;

    /** @param configurations files that are left out of any folder: they may hold secrets, and change as a run is extended */
    FileWalk(List<String> configurations) {
        configurations.forEach(
                file -> this.configurations.add(Path.of(file).toAbsolutePath().normalize()));
    }

    /** From now on leaves out the files with these paths in the bundle. */
    public FileWalk without(Predicate<String> paths) {
        unwanted = paths;
        return this;
    }

    /** Adds a file under its own name. */
    public FileWalk addFile(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Name a file.");
        }
        return add(file, String.valueOf(file.getFileName()));
    }

    /** Adds what a folder holds. */
    public FileWalk addContents(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("There is no folder " + folder + ". Check its name.");
        }
        return add(folder, "");
    }

    /** Adds a file or a folder, with this path in the bundle. */
    public FileWalk add(Path source, String path) {
        if (!Files.exists(source)) {
            throw new BadInputException("There is no file " + source + ". Check its name and folder.");
        }
        try {
            visit(source, path);
        } catch (IOException e) {
            throw unreadable(e);
        }
        return this;
    }

    private void visit(Path source, String path) throws IOException {
        if (Files.isDirectory(source)) {
            enter(source, path.isEmpty() ? "" : path + "/");
        } else if (!Files.isRegularFile(source)) {
            throw new BadInputException(source + " is a broken link, a pipe or a device, which cannot travel with a"
                    + " job. Move it out of the model's folder.");
        } else if (!unwanted.test(path)) {
            note(source, path, Files.size(source));
        }
    }

    private void enter(Path folder, String prefix) throws IOException {
        Path real = folder.toRealPath();
        if (!entered.add(real)) {
            throw new BadInputException(folder + " links to a folder that holds it. Remove the link.");
        }
        List<Path> children;
        try (Stream<Path> listed = Files.list(folder)) {
            children = listed.sorted().toList();
        }
        // A folder that holds only runs was made for them, and so was not there when the first of them began.
        if (!prefix.isEmpty() && (children.isEmpty() || !children.stream().allMatch(FileWalk::holdsRuns))) {
            note(folder, prefix, 0);
        }
        for (Path child : children) {
            String name = String.valueOf(child.getFileName());
            if (!LEFT_OUT.contains(name) && !configurations.contains(child) && !holdsRuns(child)) {
                visit(child, prefix + name);
            }
        }
        entered.remove(real);
    }

    /** A run's folder, or a comparison's. */
    private static boolean holdsRuns(Path folder) {
        return Files.exists(folder.resolve("inputs").resolve(Document.STORED_NAME))
                || (Files.exists(folder.resolve("spark.log")) && Files.exists(folder.resolve("lock")));
    }

    private void note(Path source, String path, long size) {
        Path earlier = found.putIfAbsent(path, source);
        if (earlier != null && !earlier.equals(source)) {
            throw new BadInputException(
                    earlier + " and " + source + " would both be " + path + " in the model's folder. Rename one.");
        }
        bytes += earlier == null ? size : 0;
        if (bytes > (long) Bundle.MOST_MEBIBYTES << 20 || found.size() > Bundle.MOST_FILES) {
            throw new BadInputException("With " + source + " the model's files pass the limit of "
                    + Bundle.MOST_MEBIBYTES + " MiB or " + Bundle.MOST_FILES + " files. Remove what the solver does not"
                    + " read, or keep large files where every machine finds them by an absolute path.");
        }
    }

    public Bundle bundle() {
        List<Bundle.Entry> entries = new ArrayList<>();
        try {
            for (var each : found.entrySet()) {
                Path source = each.getValue();
                entries.add(
                        each.getKey().endsWith("/")
                                ? new Bundle.Entry(each.getKey(), new byte[0], false)
                                : new Bundle.Entry(
                                        each.getKey(),
                                        Files.readAllBytes(source),
                                        Files.getPosixFilePermissions(source)
                                                .contains(PosixFilePermission.OWNER_EXECUTE)));
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
        return new Bundle(entries);
    }

    private static BadInputException unreadable(IOException cause) {
        return new BadInputException(
                "Cannot read one of the model's files: " + cause + ". Make it readable, or move it away.", cause);
    }
}
