package io.infgmc.jobs.config.document;

import com.typesafe.config.ConfigOrigin;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the files that a configuration names come from.
 *
 * @param configurations the configuration's own files, the main one first
 * @param stored a run's inputs, which then stand in for the disk
 */
public record Sources(List<String> configurations, @Nullable Map<String, byte[]> stored) {
    InputFile fetch(String name, ConfigOrigin origin, InputFile.Limit limit) {
        return (stored == null || isOverride(origin))
                ? InputFile.read(onDisk(name, origin), limit)
                : storedFile(stored, name);
    }

    boolean exists(String name, ConfigOrigin origin) {
        return (stored == null || isOverride(origin)) ? Files.exists(onDisk(name, origin)) : stored.containsKey(name);
    }

    private Path onDisk(String name, ConfigOrigin origin) {
        return beside(Path.of(isOverride(origin) ? "" : fileOf(origin)), name);
    }

    boolean isOverride(ConfigOrigin origin) {
        return fileOf(origin).equals(Assignment.ORIGIN);
    }

    static InputFile storedFile(Map<String, byte[]> stored, String name) {
        byte[] bytes = stored.get(name);
        if (bytes == null) {
            throw new BadInputException(
                    "The run's stored inputs lack " + name + ". Restore it from a copy of the run.");
        }
        return new InputFile(name, bytes);
    }

    String main() {
        return configurations.get(0);
    }

    /** A value's place, as messages name it. */
    String describe(ConfigOrigin origin) {
        String file = fileOf(origin);
        boolean hasLine = origin.lineNumber() > 0 && file.equals(withoutLine(origin)) && !isOverride(origin);
        return hasLine ? file + ", line " + origin.lineNumber() : file;
    }

    /** A value that was pieced together from several files, or from the environment, counts as the main file's. */
    private String fileOf(ConfigOrigin origin) {
        String file = withoutLine(origin);
        return file.equals(Assignment.ORIGIN) || configurations.contains(file) ? file : main();
    }

    private static String withoutLine(ConfigOrigin origin) {
        return origin.withLineNumber(-1).description();
    }

    /** A path that is relative to the folder of a file. No shell has seen it, so ~ is expanded here. */
    static Path beside(Path file, String name) {
        String portable = File.separatorChar == '/' ? name.replace('\\', '/') : name;
        try {
            return portable.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), portable.substring(2))
                    : file.resolveSibling(portable);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    "That is not a path on this system: " + e.getReason() + ". Rename the file, or use a UTF-8 locale.",
                    e);
        }
    }
}
