package io.infgmc.driver.summary;

import io.infgmc.problem.Role;
import io.infgmc.store.CsvText;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** {@code fit.csv}: one row for each datum. An undefined figure is empty. */
public final class FitTable {
    private static final String NAME = "fit.csv";
    private static final String HEADER =
            "name,role,value,sd,predicted_mean,predicted_sd,residual,loo_residual,pareto_k\n";

    private static final Pattern ROW =
            Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^,\"\\n]*+)),(\\w++),((?:[^,\\n]*+,){6}[^,\\n]*+)\\n");

    private FitTable() {}

    static void write(Folder folder, List<FitRow> rows) {
        StringBuilder text = new StringBuilder(HEADER);
        for (FitRow row : rows) {
            text.append(CsvText.cell(row.name()));
            text.append(',').append(row.role().label());
            DoubleStream.of(
                            row.value(),
                            row.sd(),
                            row.predictedMean(),
                            row.predictedSd(),
                            row.residual(),
                            row.looResidual(),
                            row.paretoK())
                    .forEach(figure -> text.append(',').append(NodeTable.cell(figure)));
            text.append('\n');
        }
        folder.writeText(NAME, text.toString());
    }

    public static List<FitRow> read(Folder folder, int count) throws IOException {
        String text = folder.readText(NAME);
        if (text.startsWith(HEADER)) {
            List<FitRow> rows = new ArrayList<>();
            Matcher row = ROW.matcher(text.substring(HEADER.length()));
            while (row.find()) {
                rows.add(parse(row));
            }
            if (rows.size() == count) {
                return rows;
            }
        }
        throw new DamagedFileException(NAME, "is not the table that was written");
    }

    private static FitRow parse(Matcher row) throws DamagedFileException {
        String name = row.group(1) == null ? row.group(2) : row.group(1).replace("\"\"", "\"");
        try {
            Role role = Role.of(row.group(3)).orElseThrow(IllegalArgumentException::new);
            double[] v = Arrays.stream(row.group(4).split(",", -1))
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray();
            return new FitRow(CsvText.unguarded(name), role, v[0], v[1], v[2], v[3], v[4], v[5], v[6]);
        } catch (IllegalArgumentException e) {
            throw new DamagedFileException(NAME, "has a row that cannot be read");
        }
    }
}
