package io.infgmc.jobs.csv;

import io.infgmc.space.Points;
import java.util.List;
import java.util.function.Consumer;

/** Positions in the columns x, y and z, of which a table may have the first one, two or three. */
public final class PointsFile {
    public static final List<String> AXES = List.of("x", "y", "z");

    private PointsFile() {}

    public static Points read(InputFile file, Consumer<String> warnings) {
        Table table = Table.read(file, new Table.Columns(AXES, AXES), null, warnings);
        return of(table, Math.max(1, axes(table)));
    }

    /** The number of axes up to the last that the table has. */
    public static int axes(Table table) {
        int axes = AXES.size();
        while (axes > 0 && !table.has(AXES.get(axes - 1))) {
            axes--;
        }
        return axes;
    }

    public static Points of(Table table, int axes) {
        return Points.of(AXES.stream().limit(axes).map(table::numbers).toArray(double[][]::new));
    }
}
