package io.infgmc.jobs.csv;

import java.util.List;
import java.util.regex.Pattern;

/** What the words in and above a column tell about it. */
final class Vocabulary {
    private static final Pattern ONLY_FOR_LABELS = Pattern.compile("(?i)#|unnamed: ?\\d|\\.\\.\\.1|level_0|"
            + "(obs|observations?|rows?|index|idx|ind|datum|measurement|record|obsnme|row.?names?|rn)(\\W?no\\.?)?"
            + "|(.*[\\W_]|obs|row)?(id|name|label|nr\\.?|number|num|index)|no\\.?");
    private static final Pattern OFTEN_FOR_LABELS = Pattern.compile(
            "(?i)well|bore(hole)?|station|site|sensor|gauge|point|sample|location|channel|ray|node|code|key|case|item");
    private static final Pattern MISSING =
            Pattern.compile("(?i)|[+-]?(nan|inf(inity)?)|n/?a|null|none|missing|[-–—?.*]+|#.*[!?]|#n/?[av]");
    private static final Pattern NUMBERED = Pattern.compile("\\d+");

    private Vocabulary() {}

    /** Whether a heading is one that a column of labels has, and an unknown hardly ever. */
    static boolean headsLabels(String heading) {
        return ONLY_FOR_LABELS.matcher(heading).matches();
    }

    /** Whether a heading may as well be over labels as name an unknown. */
    static boolean mayHeadLabels(String heading) {
        return OFTEN_FOR_LABELS.matcher(heading).matches();
    }

    /** Whether a cell is empty, or a program's mark for a missing value. */
    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** Whether a cell is a word, and neither a number nor a program's mark for a missing one. */
    static boolean isWord(String cell) {
        return !Numeral.isNumber(cell) && !MISSING.matcher(cell).matches();
    }

    /** Whether names differ only in their numbers, as V1 and V2 do, or run through the alphabet. */
    static boolean isSeries(List<String> names) {
        boolean numbered =
                names.stream().anyMatch(name -> NUMBERED.matcher(name).find())
                        && names.stream()
                                        .map(name -> NUMBERED.matcher(name).replaceAll(""))
                                        .distinct()
                                        .count()
                                == 1;
        boolean lettered = names.size() > 1;
        for (int i = 0; lettered && i < names.size(); i++) {
            lettered = names.get(i).length() == 1
                    && names.get(i).charAt(0) == names.get(0).charAt(0) + i;
        }
        return numbered || lettered;
    }
}
