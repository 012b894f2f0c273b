package io.infgmc.jobs.csv;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line of a file, numbered from 1. */
record Line(int number, String text) {
    /** How many lines of titles and comments may come before the first row. */
    static final int LONGEST_PREAMBLE = 1000;

    /** Bare separators count as blank, and so does the fence around a table that was copied from Markdown. */
    private static final Pattern BLANK = Pattern.compile("[\\h\\v\u200b,;|\"]*|```\\w*\\h*");

    /** A spreadsheet's #N/A or #DIV/0! is a bad value; as a comment it would drop its row unseen. */
    private static final Pattern COMMENT = Pattern.compile("\\h*(?:#(?!N/?[AV]\\b|[A-Z/0]+[!?])|%|//)");

    static Stream<Line> of(String text) {
        AtomicInteger count = new AtomicInteger();
        return text.lines().map(line -> new Line(count.incrementAndGet(), line));
    }

    /** The first lines that hold anything. */
    static List<Line> opening(String text) {
        return of(text).filter(line -> !line.isBlank()).limit(LONGEST_PREAMBLE).toList();
    }

    boolean isBlank() {
        return BLANK.matcher(text).matches();
    }

    boolean isComment() {
        return COMMENT.matcher(text).lookingAt();
    }

    String withoutCommentMark() {
        return isComment() ? COMMENT.matcher(text).replaceFirst("") : text;
    }

    /** Whether the line holds numbers and nothing else, and at least so many. */
    boolean isNumbers(Separator separator, int least) {
        return separator
                .split(text)
                .map(cells -> cells.stream().filter(cell -> !cell.isEmpty()).toList())
                .filter(cells -> cells.size() >= least && cells.stream().allMatch(Numeral::isNumber))
                .isPresent();
    }
}
