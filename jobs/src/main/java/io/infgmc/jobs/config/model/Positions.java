package io.infgmc.jobs.config.model;

import io.infgmc.jobs.csv.PointsFile;
import io.infgmc.jobs.csv.Table;
import java.util.function.Consumer;

/** The positions in a table's rows, on the axes of a mesh. */
record Positions(Table table, int axes) {
    /** Warns of a column z that a plane mesh has no use for. */
    Positions(Table table, int axes, Consumer<String> warnings) {
        this(table, axes);
        if (axes == 2 && table.hasFilled("z")) {
            warnings.accept(table.name() + ": ignored the column z, since the mesh is plane.");
        }
    }

    double[] of(int row) {
        return PointsFile.AXES.stream()
                .limit(axes)
                .mapToDouble(axis -> table.number(row, axis))
                .toArray();
    }
}
