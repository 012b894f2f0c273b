package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.model.process.Bundle;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a case, of which the first is its control file. */
record CaseFolder(Bundle files) {
    InputFile control() {
        Bundle.Entry first = files.entries().get(0);
        return new InputFile(first.path(), first.bytes());
    }

    /** @param place where the file is named */
    InputFile file(String name, String place) {
        String path = path(name, place);
        return files.find(path)
                .map(entry -> new InputFile(path, entry.bytes()))
                .orElseThrow(() -> new BadInputException(place + ": there is no file " + path
                        + " in the control file's folder. "
                        + files.entries().stream()
                                .filter(entry -> entry.path().equalsIgnoreCase(path))
                                .map(entry -> "Write " + entry.path() + ", since case counts here.")
                                .findFirst()
                                .orElse("Check its name.")));
    }

    /** A name as the bundle spells it. Cases from Windows have backslashes. */
    static String path(String name, String place) {
        String slashed = name.replace('\\', '/');
        String path = Stream.of(slashed.split("/", 0))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .collect(Collectors.joining("/"));
        boolean isAbsolute = slashed.toLowerCase(Locale.ROOT).matches("(?s)(/|[a-z]:/).*");
        if (isAbsolute || path.isEmpty() || ("/" + path + "/").contains("/../")) {
            throw new BadInputException(place + ": " + name + " is not inside the control file's folder, of which each"
                    + " thread has a private copy. Move it there.");
        }
        return path;
    }
}
