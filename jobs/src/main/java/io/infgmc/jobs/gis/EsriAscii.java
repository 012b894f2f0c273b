package io.infgmc.jobs.gis;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;

/** Writes a raster of one band and square cells as an ESRI ASCII grid, at full precision. */
public final class EsriAscii {
    private EsriAscii() {}

    public static void write(Writer out, Raster raster) throws IOException {
        Frame frame = raster.frame();
        if (raster.bands().size() != 1 || !frame.hasSquareCells()) {
            throw new IllegalArgumentException(raster.bands().size() + " bands on " + frame.text());
        }
        String noData = plain(raster.noData());
        out.write("ncols " + frame.columns() + "\nnrows " + frame.rows() + "\nxllcorner " + plain(frame.west())
                + "\nyllcorner " + plain(frame.south()) + "\ncellsize " + plain(frame.cellWidth())
                + "\nNODATA_value " + noData + "\n");
        for (int row = 0; row < frame.rows(); row++) {
            double[] values = raster.row(row);
            for (int column = 0; column < values.length; column++) {
                out.write(values[column] == raster.noData() ? noData : Double.toString(values[column]));
                out.write(column + 1 < values.length ? ' ' : '\n');
            }
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
