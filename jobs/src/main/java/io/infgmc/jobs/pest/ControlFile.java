package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A control file of either version, cut into its sections and its named options. */
final class ControlFile {
    static final String KEYWORDS = "control data keyword";

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(#.*)|(\\S+)");
    private static final Pattern OPTION = Pattern.compile("(\\w+)\\s*\\((\\([^)]*\\)|[^)]*)\\)");

    /** A line that is neither blank nor a comment. */
    record Line(String place, String text) {
        /** Its words, up to any comment. Quotes hold one together. */
        List<String> words() {
            List<String> words = new ArrayList<>();
            for (Matcher word = WORD.matcher(text); word.find() && word.group(3) == null; ) {
                words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 4));
            }
            return words;
        }

        BadInputException error(String message) {
            return new BadInputException(place + ": " + message);
        }
    }

    private final String name;
    private final Map<String, List<Line>> sections = new LinkedHashMap<>();
    private final Map<String, Line> options = new LinkedHashMap<>();

    ControlFile(InputFile file) {
        name = file.name();
        List<String> texts = file.text().lines().map(String::strip).toList();
        String section = null;
        boolean begun = false;
        for (int index = 0; index < texts.size(); index++) {
            Line line = new Line(file.at(index + 1), texts.get(index));
            String text = line.text();
            if (text.isEmpty() || text.startsWith("#") || (text.startsWith("~") && !text.startsWith("~/"))) {
                continue;
            }
            if (!begun && !text.matches("(?i)pcf\\b.*")) {
                throw line.error("a PEST control file begins with pcf. Name the case's .pst file.");
            }
            if (text.startsWith("*")) {
                section = heading(text);
                sections.putIfAbsent(section, new ArrayList<>());
            } else if (text.startsWith("++")) {
                readOptions(line);
            } else if (KEYWORDS.equals(section)) {
                readKeyword(line);
            } else if (section != null) {
                sections.computeIfAbsent(section, any -> new ArrayList<>()).add(line);
            } else if (begun) {
                throw line.error("this line is in no section. Begin one with a line such as * control data.");
            }
            begun = true;
        }
    }

    private static String heading(String text) {
        return text.substring(1)
                .replaceFirst("[#~].*", "")
                .strip()
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT)
                .replace("regularisation", "regularization");
    }

    private void readOptions(Line line) {
        String text = line.text().substring(2).replaceFirst("(^|\\s)#.*", "");
        if (!OPTION.matcher(text).replaceAll("").replace("+", "").isBlank()) {
            throw line.error("this option cannot be read. Write ++name(value).");
        }
        OPTION.matcher(text).results().forEach(option -> option(option.group(1), line, option.group(2)));
    }

    private void readKeyword(Line line) {
        String[] parts = line.text().replaceFirst("\\s[#~].*", "").split("\\s+", 2);
        if (!parts[0].matches("\\w+")) {
            throw line.error("this keyword cannot be read. Write its name, a blank, and its value.");
        }
        option(parts[0], line, parts.length > 1 ? parts[1] : "");
    }

    private void option(String key, Line line, String value) {
        options.put(
                key.toLowerCase(Locale.ROOT),
                new Line(line.place(), value.strip().replaceFirst("^([\"'])(.*)\\1$", "$2")));
    }

    String name() {
        return name;
    }

    Set<String> headings() {
        return sections.keySet();
    }

    /** A section's lines; none if it is absent. */
    List<Line> section(String heading) {
        return sections.getOrDefault(heading, List.of());
    }

    /** The value of each {@code ++} option and each keyword, by its name in lower case. */
    Map<String, Line> options() {
        return options;
    }
}
