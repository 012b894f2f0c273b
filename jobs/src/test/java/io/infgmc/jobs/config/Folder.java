package io.infgmc.jobs.config;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A user's folder that holds a small linear problem, {@code a.conf}: two unknowns seen three ways. */
record Folder(Path path) {
    static final String LINEAR = """
            model { type = linear, matrix = m.csv }
            prior { type = independent, sd = 2 }
            data { file = d.csv, noise-sd = 0.5 }
            """;

    static Folder withLinearProblem(Path path) {
        Folder folder = new Folder(path);
        folder.write("a.conf", LINEAR);
        folder.write("m.csv", "1,0\n0,1\n1,1\n");
        folder.write("d.csv", "value\n1\n2\n4\n");
        return folder;
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(path.resolve(name).getParent());
            return Files.writeString(path.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Setup load(String... overrides) {
        return Setup.load(path.resolve("a.conf"), List.of(overrides));
    }

    /** Loads the linear problem with more lines, which begin at line 4. */
    Setup loadWith(String lines, String... overrides) {
        write("a.conf", LINEAR + lines);
        return load(overrides);
    }
}
