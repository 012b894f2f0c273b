package io.infgmc.jobs.pest;

import io.infgmc.jobs.csv.Wording;
import io.infgmc.jobs.pest.Instructions.Item;
import io.infgmc.jobs.pest.Instructions.Kind;
import io.infgmc.model.process.Fault;
import io.infgmc.model.process.FortranNumber;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.OptionalDouble;

/** Follows one instruction file through one output file. It accepts what PEST's manual or PEST++ does, short of a misread. */
final class OutputReader {
    private final Instructions instructions;
    private final Item[] items;
    private final BufferedReader output;
    private final String separators;
    private String line = "";
    private int lineNumber;

    /** The first character of the line that is not yet passed. */
    private int cursor;

    private int index;

    /** @param delimiters what separates numbers, beside blanks and commas */
    OutputReader(Instructions instructions, BufferedReader output, String delimiters) {
        this.instructions = instructions;
        this.items = instructions.items();
        this.output = output;
        this.separators = " \t," + delimiters;
    }

    /** Sets the value of each observation that the instructions name. */
    void readInto(double[] values) throws Fault, IOException {
        for (index = 0; index < items.length; index++) {
            Item item = items[index];
            String cell = switch (item.kind()) {
                case FIXED -> fixed(item);
                case SEMI_FIXED -> semiFixed(item);
                case FREE -> free(item);
                default -> {
                    move(item);
                    yield "";
                }
            };
            if (item.observation() != Instructions.NONE) {
                OptionalDouble value = FortranNumber.parse(cell);
                values[item.observation()] =
                        value.orElseThrow(() -> fault("holds " + Wording.quote(cell) + ", which is no number,"));
            }
        }
    }

    private void move(Item item) throws Fault, IOException {
        switch (item.kind()) {
            case LINES -> {
                for (int k = 0; k < item.from(); k++) {
                    nextLine();
                }
            }
            case PRIMARY -> search();
            case SECONDARY -> {
                if (!pass(item.text())) {
                    throw fault("lacks the marker");
                }
            }
            case TAB -> {
                if (item.from() > line.length()) {
                    throw fault("is too short");
                }
                cursor = item.from();
            }
            default -> {
                cursor = wordStart(wordEnd(cursor));
                requireMore();
            }
        }
    }

    private void nextLine() throws Fault, IOException {
        String next = output.readLine();
        if (next == null) {
            throw fault("is the last, too early");
        }
        line = next;
        lineNumber++;
        cursor = 0;
    }

    /** Goes to the next line that holds this marker, and then all that directly follow it. */
    private void search() throws Fault, IOException {
        int end = index + 1;
        while (end < items.length && items[end].kind() == Kind.SECONDARY) {
            end++;
        }
        int found;
        do {
            nextLine();
            found = index;
            while (found < end && pass(items[found].text())) {
                found++;
            }
        } while (found < end);
        index = end - 1;
    }

    private boolean pass(String marker) {
        int at = line.indexOf(marker, cursor);
        cursor = at < 0 ? cursor : at + marker.length();
        return at >= 0;
    }

    private String fixed(Item item) throws Fault {
        if (item.from() > line.length()) {
            throw fault("is too short");
        }
        cursor = Math.min(item.to(), line.length());
        int end = cursor;
        while (end >= item.from() && isSeparator(end - 1)) {
            end--;
        }
        return line.substring(Math.min(wordStart(item.from() - 1), end), end);
    }

    private String semiFixed(Item item) throws Fault {
        int inside = wordStart(item.from() - 1);
        if (inside >= Math.min(item.to(), line.length())) {
            throw fault("is blank");
        }
        int start = inside;
        while (start > 0 && start != cursor && !isSeparator(start - 1)) {
            start--;
        }
        // Text may touch the number on its left, as in x=1.5, but no part of the number may be left behind.
        boolean beginsNumber = start < inside
                && ("+-".indexOf(line.charAt(inside)) >= 0
                        ? !line.substring(start, inside).matches(".*[\\d.][eEdD]")
                        : !line.substring(start, inside).matches(".*([-+.\\d]|[\\d.][eEdD])"));
        String whole = line.substring(start, wordEnd(inside));
        cursor = beginsNumber && FortranNumber.parse(whole).isEmpty() ? inside : start;
        return word();
    }

    private String free(Item item) throws Fault {
        int start = wordStart(cursor);
        boolean afterComma = cursor > 0 && items[index - 1].kind() != Kind.FREE && line.charAt(cursor - 1) == ',';
        if (afterComma
                && item.observation() != Instructions.NONE
                && line.substring(cursor, start).contains(",")) {
            throw fault("has an empty cell");
        }
        cursor = start;
        requireMore();
        return word();
    }

    /** The word at the cursor, which it passes. A marker that comes next ends a number, as in {@code 12.5%}. */
    private String word() {
        int start = cursor;
        cursor = wordEnd(start);
        if (index + 1 < items.length && items[index + 1].kind() == Kind.SECONDARY) {
            String marker = items[index + 1].text();
            int first = line.indexOf(marker, start + 1);
            for (int at = first; at >= 0 && at < cursor; at = line.indexOf(marker, at + 1)) {
                if (FortranNumber.parse(line.substring(start, at)).isPresent()) {
                    cursor = at;
                }
            }
            // What dum passes need not be a number, but must not swallow the marker's last occurrence.
            if (first >= 0 && line.indexOf(marker, cursor) < 0) {
                cursor = Math.min(cursor, first);
            }
        }
        return line.substring(start, cursor);
    }

    private void requireMore() throws Fault {
        if (cursor >= line.length()) {
            throw fault("is too short");
        }
    }

    private boolean isSeparator(int at) {
        return separators.indexOf(line.charAt(at)) >= 0;
    }

    private int wordStart(int from) {
        int at = from;
        while (at < line.length() && isSeparator(at)) {
            at++;
        }
        return at;
    }

    private int wordEnd(int from) {
        int at = from;
        while (at < line.length() && !isSeparator(at)) {
            at++;
        }
        return at;
    }

    private Fault fault(String predicate) {
        Item item = items[index];
        return Fault.error("wrote a " + instructions.target() + " whose line " + lineNumber + " " + predicate + " for "
                + Wording.quote(item.text()) + " in " + instructions.name() + ", line " + item.line());
    }
}
