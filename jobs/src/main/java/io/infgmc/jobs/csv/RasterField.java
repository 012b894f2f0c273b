package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Box;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Carries a grid's values to a field's nodes: bilinear between the centres of the cells that have data, and level beyond
 * the outermost. Positions are counted in cells from the centre of the south-west one.
 */
final class RasterField {
    /** A node may miss a cell by this share of it, since headers are rounded. */
    private static final double SLACK = 1e-3;

    /** A node this near to a centre takes the cell's value to the bit. */
    private static final double CENTRED = 1e-6;

    /** How many cells a sharp corner of the domain may reach past the last centre that it holds. */
    private static final int REACH = 10;

    private final String name;
    private final AsciiGrid grid;
    private final Points nodes;
    private final Extent extent;
    private int overEdge;

    private RasterField(String name, AsciiGrid grid, Points nodes) {
        this.name = name;
        this.grid = grid;
        this.nodes = nodes;
        this.extent = new Extent(nodes);
    }

    /** The field in node order; empty if the file is no ESRI ASCII grid. In three dimensions it is the same at every z. */
    static Optional<double[]> read(InputFile file, FieldChoice choice, Unknowns unknowns, Consumer<String> warnings) {
        if (!AsciiGridReader.holds(file)) {
            return Optional.empty();
        }
        if (choice.column() != null || choice.chain() != null || choice.draw() != null) {
            throw new BadInputException(file.name() + " is an ESRI ASCII grid, which holds one field. Leave out "
                    + (choice.column() != null ? choice.columnOption() : "--chain and --draw") + ".");
        }
        Points nodes = unknowns.nodes();
        if (nodes == null || nodes.axes() < 2) {
            throw new BadInputException(file.name() + " is an ESRI ASCII grid, but the nodes have no x and y. Set"
                    + " prior.points, or give a table with a value for each node.");
        }
        RasterField raster = new RasterField(file.name(), AsciiGridReader.read(file), nodes);
        double[] field = new double[nodes.count()];
        Arrays.setAll(field, raster::atNode);
        if (raster.overEdge > 0) {
            warnings.accept(file.name() + ": " + raster.overEdge + " of the nodes are in NODATA cells that the"
                    + " domain's edge cuts, and took their values from the nearest cells with data.");
        }
        return Optional.of(field);
    }

    private double atNode(int node) {
        double s = snapped((nodes.coordinate(node, 0) - grid.west()) / grid.cellWidth() - 0.5);
        double t = snapped((nodes.coordinate(node, 1) - grid.south()) / grid.cellHeight() - 0.5);
        if (!isWithin(s, grid.columns()) || !isWithin(t, grid.rows())) {
            throw new BadInputException(name + " covers " + grid.box().text() + ", and " + place(node)
                    + " is outside it. Give a grid that covers the whole domain, in the model's coordinates.");
        }
        if (touchesData(s, t)) {
            return bilinear(s, t);
        }
        double value = isCutOff(node, s, t) ? nearest(s, t) : Double.NaN;
        if (Double.isNaN(value)) {
            throw new BadInputException(name + " has NODATA at " + place(node) + ", in row "
                    + (grid.rows() - cell(t, grid.rows())) + " and column " + (cell(s, grid.columns()) + 1)
                    + ". Fill the gaps in the domain, as gdal_fillnodata does.");
        }
        overEdge++;
        return value;
    }

    private String place(int node) {
        return "node " + node + " at (" + Box.text(nodes.coordinate(node, 0), nodes.coordinate(node, 1)) + ")";
    }

    private static double snapped(double position) {
        return Math.abs(position - Math.rint(position)) <= CENTRED ? Math.rint(position) : position;
    }

    private static boolean isWithin(double position, int cells) {
        return position >= -0.5 - SLACK && position <= cells - 0.5 + SLACK;
    }

    private static int cell(double position, int cells) {
        return (int) Math.max(0, Math.min(cells - 1, Math.rint(position)));
    }

    /** The one cell that a position is in, or the two whose common edge it is on. */
    private static int[] touched(double position, int cells) {
        return new int[] {cell(position - SLACK, cells), cell(position + SLACK, cells)};
    }

    private boolean touchesData(double s, double t) {
        return Arrays.stream(touched(s, grid.columns()))
                .anyMatch(i -> Arrays.stream(touched(t, grid.rows())).anyMatch(j -> !Double.isNaN(grid.at(i, j))));
    }

    /** Clipping a raster to the domain empties each cell whose centre is outside, though nodes may lie in it. */
    private boolean isCutOff(int node, double s, double t) {
        return Arrays.stream(touched(s, grid.columns()))
                .allMatch(i -> Arrays.stream(touched(t, grid.rows()))
                        .noneMatch(j -> extent.holds(
                                grid.west() + (i + 0.5) * grid.cellWidth(),
                                grid.south() + (j + 0.5) * grid.cellHeight(),
                                node)));
    }

    private double bilinear(double s, double t) {
        int column = (int) Math.floor(s);
        int row = (int) Math.floor(t);
        double sum = 0;
        double total = 0;
        for (int i = column; i <= column + 1; i++) {
            for (int j = row; j <= row + 1; j++) {
                double weight = (1 - Math.abs(s - i)) * (1 - Math.abs(t - j));
                if (!Double.isNaN(grid.at(i, j))) {
                    sum += weight * grid.at(i, j);
                    total += weight;
                }
            }
        }
        return sum / total;
    }

    /** NaN if no cell within reach has data. */
    private double nearest(double s, double t) {
        double value = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (int i = (int) s - REACH; i <= s + REACH; i++) {
            for (int j = (int) t - REACH; j <= t + REACH; j++) {
                double distance = Math.hypot((s - i) * grid.cellWidth(), (t - j) * grid.cellHeight());
                if (distance < least && !Double.isNaN(grid.at(i, j))) {
                    least = distance;
                    value = grid.at(i, j);
                }
            }
        }
        return value;
    }
}
