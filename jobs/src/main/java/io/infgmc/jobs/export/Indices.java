package io.infgmc.jobs.export;

import io.infgmc.error.BadInputException;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a choice of indices, such as {@code 0,5-9,100-} or {@code all}. Ranges include both ends. */
public final class Indices {
    private static final Pattern RANGE = Pattern.compile("([0-9]{1,18})\\s*(-\\s*([0-9]{1,18})?)?");

    private Indices() {}

    /**
     * The chosen ones among {@code count} indices from 0.
     *
     * @param option the option that gave the text, for messages
     */
    public static BitSet parse(String option, String text, int count) {
        BitSet chosen = new BitSet();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip().equals("all") ? "0-" : part.strip());
            if (!range.matches()) {
                throw new BadInputException(option + " " + text + ": \"" + part + "\" is no number or range. Write it"
                        + " like 0,5-9,100- or all.");
            }
            long first = Long.parseLong(range.group(1));
            long last = range.group(2) == null
                    ? first
                    : range.group(3) == null ? count - 1 : Long.parseLong(range.group(3));
            if (Math.max(first, last) >= count) {
                throw new BadInputException(option + " " + text + ": the run has " + count + ", numbered from 0 to "
                        + (count - 1) + ". Choose among those.");
            }
            if (first > last) {
                throw new BadInputException(option + " " + text + ": " + part + " runs backwards. Swap its ends.");
            }
            chosen.set((int) first, (int) last + 1);
        }
        return chosen;
    }
}
