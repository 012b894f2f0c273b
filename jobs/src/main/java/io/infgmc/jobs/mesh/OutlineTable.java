package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.mesh.Outline.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;

/** An outline in a CSV file. Consecutive rows with one name under hole or line form it; the others are the outer ring. */
final class OutlineTable {
    private static final String HOLE = "hole";
    private static final String LINE = "line";
    private static final Table.Columns COLUMNS = new Table.Columns(List.of("x", "y", HOLE, LINE), List.of("x", "y"));

    private OutlineTable() {}

    static Outline read(InputFile file, Consumer<String> warnings) {
        Table table = Table.read(file, COLUMNS, null, warnings);
        List<String> holeNames = names(table, HOLE);
        List<String> lineNames = names(table, LINE);
        List<Coordinate> outer = new ArrayList<>();
        List<Path> rings = new ArrayList<>(List.of(new Path(Outline.OUTER, outer)));
        List<Path> lines = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            Coordinate point = Outline.point(table.number(row, "x"), table.number(row, "y"));
            boolean inHole = !holeNames.get(row).isBlank();
            boolean inLine = !lineNames.get(row).isBlank();
            if (inHole && inLine) {
                throw table.error(row, "this point is in a hole and in a line. Give each its own rows.");
            } else if (inHole) {
                pathOf(rings, holeNames, row).add(point);
            } else if (inLine) {
                pathOf(lines, lineNames, row).add(point);
            } else {
                outer.add(point);
            }
        }
        if (outer.isEmpty()) {
            throw new BadInputException(file.name() + " has no outer ring. List its corners in rows of their own, with"
                    + " nothing under " + HOLE + " or " + LINE + ".");
        }
        return new Outline(file.name(), rings, lines);
    }

    private static List<String> names(Table table, String column) {
        return table.has(column) ? table.texts(column) : Collections.nCopies(table.rows(), "");
    }

    private static List<Coordinate> pathOf(List<Path> paths, List<String> names, int row) {
        if (row == 0 || !names.get(row).equals(names.get(row - 1))) {
            paths.add(new Path(names.get(row), new ArrayList<>()));
        }
        return paths.get(paths.size() - 1).points();
    }
}
