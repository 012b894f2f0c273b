package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import io.infgmc.secret.Secrets;
import io.infgmc.store.fs.Folder;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;

/** Folders as the command line names them. */
final class Folders {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    private Folders() {}

    /** Whether a name means a place under the working folder. */
    static boolean isRelative(String location) {
        return !location.contains(":/") && !new File(location).isAbsolute();
    }

    /** A path or a Hadoop URI, reached with the {@code spark.hadoop.*} among these properties. */
    static Folder at(String location, Map<String, String> sparkProperties) {
        if (location.isBlank()) {
            throw new BadInputException("The folder's name is empty. Give a path or a Hadoop URI.");
        }
        Map<String, String> options = new HashMap<>();
        sparkProperties.forEach((key, value) -> {
            if (key.startsWith(HADOOP_PREFIX)) {
                options.put(key.substring(HADOOP_PREFIX.length()), value);
            }
        });
        if (location.contains(":/")) {
            // Hadoop logs as it loads, before there is a folder to log into.
            SparkLog.sendTo(OutputStream.nullOutputStream());
        }
        return Folder.of(location, options);
    }

    /** Makes an empty folder under {@code runs/}, named for a configuration file and the time. */
    static Path makeNew(Path configuration) {
        String name = String.valueOf(configuration.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + "-"
                + LocalDateTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
        Path runs = Path.of("runs");
        try {
            if (!Files.isDirectory(runs)) {
                Files.createDirectories(runs);
            }
            for (int attempt = 1; ; attempt++) {
                try {
                    return Files.createDirectory(runs.resolve(attempt == 1 ? name : name + "-" + attempt));
                } catch (FileAlreadyExistsException e) {
                    // Another run began in the same second.
                }
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot make a folder under " + runs.toAbsolutePath() + ": " + e + ". Choose one with --out.", e);
        }
    }

    /** The folder's path, relative if it is under the working folder; or its URI without any login. */
    static String shown(Folder folder) {
        Path here = Path.of("").toAbsolutePath();
        return folder.localPath()
                .filter(path -> path.startsWith(here) && !path.equals(here))
                .map(path -> here.relativize(path).toString())
                .orElseGet(() -> Secrets.inMessage(folder.location()).shown());
    }

    /** The command that goes on with a run, ready for a shell. */
    static String resumeCommand(Folder folder) {
        String name = shown(folder);
        boolean plain = name.matches("[\\w/][\\w/.:@+-]*");
        return "infgmc resume " + (plain ? name : "'" + name.replace("'", "'\\''") + "'");
    }
}
