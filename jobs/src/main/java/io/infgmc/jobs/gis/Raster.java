package io.infgmc.jobs.gis;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Box;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Figures of a field on the cells of a {@link Frame}. Rows are computed when asked for, so no raster is held whole. */
public final class Raster {
    private static final double USUAL_NO_DATA = -9999;

    private interface Cells {
        Stencil at(int column, int row);
    }

    private final Frame frame;
    private final Cells cells;
    private final boolean interpolated;
    private final List<Band> bands;
    private final double noData;

    private Raster(Frame frame, Cells cells, boolean interpolated, List<Band> bands) {
        this.frame = frame;
        this.cells = cells;
        this.interpolated = interpolated;
        this.bands = List.copyOf(bands);
        double least = bands.stream()
                .flatMapToDouble(band -> Arrays.stream(band.values()))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        noData = least > USUAL_NO_DATA + 1 ? USUAL_NO_DATA : -Math.pow(10, Math.ceil(Math.log10(-least)) + 1);
    }

    /**
     * An even grid keeps its values, one to a cell. Any other field is interpolated at the cells' centres.
     *
     * @param cellSize if given, even a grid is interpolated
     * @param z the height of the slice, for a field in three dimensions
     * @param square whether cells must be square
     */
    public static Raster of(
            Points nodes, List<Band> bands, @Nullable Double cellSize, @Nullable Double z, boolean square) {
        Surface surface = Surfaces.of(nodes, z);
        if (cellSize == null && surface instanceof GridSurface grid) {
            Optional<Frame> own = grid.ownFrame().filter(frame -> !square || frame.hasSquareCells());
            if (own.isPresent()) {
                return new Raster(own.get(), grid::inCell, false, bands);
            }
        }
        Box box = surface.box();
        Frame frame = Frame.covering(box, cellSize != null ? cellSize : Frame.usualSize(box, nodes.count()));
        Cells cells = (column, row) -> surface.at(frame.x(column), frame.y(row));
        if (IntStream.range(0, frame.columns() * frame.rows())
                .allMatch(
                        k -> cells.at(k % frame.columns(), k / frame.columns()).isOutside())) {
            throw new BadInputException("None of the " + frame.text() + " has its centre in the field's domain."
                    + " Give a smaller --cell-size" + (z == null ? "." : ", or another --z."));
        }
        return new Raster(frame, cells, true, bands);
    }

    public Frame frame() {
        return frame;
    }

    public boolean isInterpolated() {
        return interpolated;
    }

    List<Band> bands() {
        return bands;
    }

    /** Stands outside the domain and where a figure is not finite. It is below every value. */
    double noData() {
        return noData;
    }

    /** The values of a row from west to east, with each cell's bands together. */
    double[] row(int row) {
        double[] values = new double[frame.columns() * bands.size()];
        int next = 0;
        for (int column = 0; column < frame.columns(); column++) {
            Stencil stencil = cells.at(column, row);
            for (Band band : bands) {
                double value = stencil.valueOf(band.values());
                values[next++] = Double.isFinite(value) ? value : noData;
            }
        }
        return values;
    }
}
