package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.model.diffusion.DiffusionBuilder;
import io.infgmc.model.diffusion.Well;
import java.util.List;
import java.util.stream.IntStream;

/** The wells of a diffusion model: a row for each well, or for each period in which one has a rate. */
record WellsFile(Values values, Table table) {
    static final String KEY = "model.wells";

    private static final Table.Columns COLUMNS = new Table.Columns(
            List.of("name", "x", "y", "z", "rate", "spread", "experiment", "start", "stop"), List.of());

    static WellsFile read(Values values) {
        InputFile file = values.file(KEY, InputFile.Limit.TABLE);
        return new WellsFile(values, Table.read(file, COLUMNS, null, values.transcript()::warn));
    }

    /** Each x and y, for a mesher. */
    List<double[]> places() {
        return IntStream.range(0, table.rows())
                .mapToObj(new Positions(table, 2)::of)
                .toList();
    }

    void addTo(DiffusionBuilder builder, int axes) {
        Positions positions = new Positions(table, axes, values.transcript()::warn);
        List<String> names = table.textsOrBlanks("name");
        List<String> experiments = table.textsOrBlanks("experiment");
        for (int row = 0; row < table.rows(); row++) {
            Well well = new Well(
                    names.get(row),
                    positions.of(row),
                    table.number(row, "rate"),
                    table.numberOr(row, "spread", 0),
                    experiments.get(row),
                    table.numberOr(row, "start", 0),
                    table.numberOr(row, "stop", Double.POSITIVE_INFINITY));
            table.blame(row, () -> builder.well(well));
        }
    }
}
