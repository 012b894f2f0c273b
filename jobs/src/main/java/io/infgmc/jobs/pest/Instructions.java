package io.infgmc.jobs.pest;

import io.infgmc.jobs.csv.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An instruction file, which {@link OutputReader} follows.
 *
 * @param name its own
 * @param target the path of the model's output file
 */
record Instructions(String name, String target, Item[] items) implements Serializable {
    /** The observation of an item that reads none, or reads {@code dum}. */
    static final int NONE = -1;

    private static final String COLUMN = "([1-9]\\d{0,8})";
    private static final Pattern MOVE = Pattern.compile("([lt])0*" + COLUMN);
    private static final Pattern FREE = Pattern.compile("!([^!]+)!");
    private static final Pattern PLACED = Pattern.compile("(?:\\[(.+)]|\\((.+)\\))0*" + COLUMN + ":0*" + COLUMN);

    enum Kind {
        LINES,
        /** A marker that begins its line, and so searches from the next line of the output. */
        PRIMARY,
        SECONDARY,
        BLANKS,
        TAB,
        FIXED,
        SEMI_FIXED,
        FREE
    }

    /**
     * One instruction.
     *
     * @param text a marker's own text; for any other, the item as it was written
     * @param from a count of lines, or a column from 1
     * @param observation the index of the one that it reads
     * @param line its place in the instruction file
     */
    record Item(Kind kind, String text, int from, int to, int observation, int line) implements Serializable {}

    static Instructions parse(MarkedFile file, String target, Map<String, Integer> observations) {
        String marker = Pattern.quote(String.valueOf(file.marker()));
        if ("![]():&".indexOf(file.marker()) >= 0) {
            throw file.error(
                    -1, "the marker " + file.marker() + " is part of other instructions. Choose another, such as ~.");
        }
        Pattern token = Pattern.compile(marker + "([^" + marker + "]*)(" + marker + ")?|[^\\s\\x1a" + marker + "]+");
        List<Item> items = new ArrayList<>();
        List<String> lines = file.body().lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            boolean isFirst = true;
            for (Matcher word = token.matcher(lines.get(index)); word.find(); isFirst = false) {
                if (word.group(1) != null) {
                    if (word.group(2) == null || word.group(1).isEmpty()) {
                        throw file.error(
                                index, "a marker is empty, or has no closing " + file.marker() + ". Correct it.");
                    }
                    items.add(new Item(isFirst ? Kind.PRIMARY : Kind.SECONDARY, word.group(1), 0, 0, NONE, index + 2));
                } else if (!(isFirst && word.group().equals("&"))) {
                    items.add(item(word.group(), file, index, observations));
                }
            }
            if (!items.isEmpty()
                    && items.get(0).kind() != Kind.LINES
                    && items.get(0).kind() != Kind.PRIMARY) {
                throw file.error(index, "the first instruction must reach a line. Begin with l1, or with a marker.");
            }
        }
        return new Instructions(file.file().name(), target, items.toArray(Item[]::new));
    }

    private static Item item(String word, MarkedFile file, int index, Map<String, Integer> observations) {
        int line = index + 2;
        if (word.equalsIgnoreCase("w")) {
            return new Item(Kind.BLANKS, word, 0, 0, NONE, line);
        }
        Matcher parts = MOVE.matcher(word.toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            Kind kind = parts.group(1).equals("l") ? Kind.LINES : Kind.TAB;
            return new Item(kind, word, Integer.parseInt(parts.group(2)), 0, NONE, line);
        }
        parts = FREE.matcher(word);
        if (parts.matches()) {
            return new Item(Kind.FREE, word, 0, 0, observation(parts.group(1), file, index, observations), line);
        }
        parts = PLACED.matcher(word);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > Integer.parseInt(parts.group(4))) {
            throw file.error(
                    index,
                    Wording.quote(word) + " is no instruction. Write lN, w, tN, a marker, !name!, [name]from:to or"
                            + " (name)from:to, with blanks between them.");
        }
        boolean isFixed = parts.group(1) != null;
        return new Item(
                isFixed ? Kind.FIXED : Kind.SEMI_FIXED,
                word,
                Integer.parseInt(parts.group(3)),
                Integer.parseInt(parts.group(4)),
                observation(parts.group(isFixed ? 1 : 2), file, index, observations),
                line);
    }

    private static int observation(String written, MarkedFile file, int index, Map<String, Integer> observations) {
        String name = MarkedFile.name(written);
        if (name.equals("dum")) {
            return NONE;
        }
        Integer found = observations.get(name);
        if (found == null) {
            throw file.error(
                    index,
                    "the control file has no observation " + Wording.quote(name) + ". Add it there, or write dum.");
        }
        return found;
    }

    /** The items that read an observation. */
    Stream<Item> readings() {
        return Stream.of(items).filter(item -> item.observation() != NONE);
    }
}
