package io.infgmc.jobs.config.data;

import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.jobs.csv.PointsFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.space.Points;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A new data file, column by column. A column is copied only if the user's file exists and has it. */
final class SimulatedFile {
    private final @Nullable Table given;
    private final int rows;
    private final Map<String, List<?>> columns = new LinkedHashMap<>();

    SimulatedFile(@Nullable Table given, int rows) {
        this.given = given;
        this.rows = rows;
    }

    void add(String column, List<String> texts) {
        columns.put(column, texts);
    }

    void add(String column, double[] numbers) {
        columns.put(column, Arrays.stream(numbers).boxed().toList());
    }

    void addPositions(Points points) {
        IntStream.range(0, points.axes()).forEach(axis -> add(PointsFile.AXES.get(axis), points.coordinates(axis)));
    }

    void copyTexts(String column) {
        if (given != null && given.has(column)) {
            add(column, given.texts(column));
        }
    }

    /** An empty cell stays empty. */
    void copyNumbers(String column) {
        Table table = given;
        if (table != null && table.has(column)) {
            add(
                    column,
                    IntStream.range(0, rows)
                            .mapToDouble(row -> table.numberIfAny(row, column))
                            .toArray());
        }
    }

    void write(Appendable out) throws IOException {
        CsvWriter csv = CsvWriter.begin(out, List.copyOf(columns.keySet()));
        for (int row = 0; row < rows; row++) {
            int index = row;
            csv.row(columns.values().stream().map(column -> column.get(index)).toList());
        }
    }
}
