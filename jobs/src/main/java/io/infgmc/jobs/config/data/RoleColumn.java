package io.infgmc.jobs.config.data;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.problem.Role;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The data's column {@code role}. A file may have had one for its own ends, such as "pumping" and "monitoring". */
final class RoleColumn {
    static final String NAME = "role";

    private static final String WORDS = "fit, check or forecast";

    private RoleColumn() {}

    /** Makes the column count, unless it holds other words than ours. A slip in one of ours is refused. */
    static void adopt(Table table, Consumer<String> warnings) {
        if (!table.has(NAME)) {
            return;
        }
        List<String> cells = table.words(NAME);
        int[] others = IntStream.range(0, cells.size())
                .filter(row -> roleOf(cells.get(row)).isEmpty())
                .toArray();
        int[] foreign = IntStream.of(others)
                .filter(row -> meant(cells.get(row)).isEmpty())
                .toArray();
        if (others.length == 0) {
            table.adopt(NAME);
        } else if (foreign.length == 0) {
            String word = cells.get(others[0]);
            throw table.error(
                    others[0],
                    "the role " + Wording.quote(word) + " is not " + WORDS + ". Write "
                            + meant(word).orElseThrow().label() + " if you meant that, or else rename the column.");
        } else if (hasBareForecast(table, cells)) {
            String word = Wording.quote(cells.get(foreign[0]));
            throw table.error(foreign[0], "the role " + word + " is not " + WORDS + ". Write one of those.");
        } else if (cells.stream().anyMatch(cell -> Role.of(cell).orElse(Role.FIT) != Role.FIT)) {
            warnings.accept(table.name() + ": every row is fitted, whatever its role, since that column also holds "
                    + Wording.quote(cells.get(foreign[0])) + ". To have it count, write only " + WORDS + " there.");
        }
    }

    /** Such a file cannot be read without its roles, so the word is at fault and not the empty value. */
    private static boolean hasBareForecast(Table table, List<String> cells) {
        for (int row = 0; row < cells.size() && table.has("value"); row++) {
            if (Role.of(cells.get(row)).equals(Optional.of(Role.FORECAST)) && table.isEmpty(row, "value")) {
                return true;
            }
        }
        return false;
    }

    /** The role of each row. */
    static List<Role> read(Table table) {
        if (!table.counts(NAME)) {
            return Collections.nCopies(table.rows(), Role.FIT);
        }
        List<Role> roles = table.words(NAME).stream()
                .map(cell -> roleOf(cell).orElseThrow())
                .toList();
        if (!roles.contains(Role.FIT)) {
            throw new BadInputException(
                    table.name() + " has no row to fit. Give at least one the role fit, or leave its role empty.");
        }
        return roles;
    }

    private static Optional<Role> roleOf(String cell) {
        return Table.isMissing(cell) ? Optional.of(Role.FIT) : Role.of(cell);
    }

    /** The role that a word is a slip for, or a form of, as "chek" and "fitted" are. */
    private static Optional<Role> meant(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        return Arrays.stream(Role.values())
                .filter(role -> {
                    String label = role.label();
                    int slips = label.length() > 3 ? 2 : 1;
                    return word.startsWith(label)
                            || (word.length() > 1 && label.startsWith(word))
                            || (word.length() <= label.length() + slips && distance(word, label) <= slips);
                })
                .findFirst();
    }

    /** The letters that must be added, dropped, changed or swapped with a neighbour. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
