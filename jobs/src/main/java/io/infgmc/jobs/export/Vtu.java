package io.infgmc.jobs.export;

import io.infgmc.space.Points;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Writes fields as VTK's XML unstructured grid. Arrays are base64, each led by its size in bytes. */
public final class Vtu {
    private final OutputStream out;

    private Vtu(OutputStream out) {
        this.out = out;
    }

    /**
     * Writes a value for each node under each name, and leaves the stream open. A mesh keeps its cells, a grid becomes
     * quads, and scattered points become vertices. ParaView first shows the first field.
     */
    public static void write(OutputStream out, Points nodes, Map<String, double[]> fields) throws IOException {
        fields.forEach((name, values) -> {
            if (values.length != nodes.count()) {
                throw new IllegalArgumentException(
                        name + " has " + values.length + " values for " + nodes.count() + " nodes");
            }
        });
        new Vtu(out).file(Cells.of(nodes), fields);
    }

    /** The same for nodes with no positions: node k is a vertex at x = k. */
    public static void write(OutputStream out, Map<String, double[]> fields) throws IOException {
        int count =
                fields.values().stream().mapToInt(values -> values.length).max().orElse(0);
        write(out, Points.of(IntStream.range(0, count).asDoubleStream().toArray()), fields);
    }

    private void file(Cells cells, Map<String, double[]> fields) throws IOException {
        line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        line("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
        line("<UnstructuredGrid>");
        line("<Piece NumberOfPoints=\"" + cells.points().count() + "\" NumberOfCells=\"" + cells.count() + "\">");
        fields(cells.holdValues() ? "CellData" : "PointData", fields);
        points(cells.points());
        cells(cells);
        line("</Piece>\n</UnstructuredGrid>\n</VTKFile>");
    }

    private void fields(String element, Map<String, double[]> fields) throws IOException {
        String first = fields.keySet().stream().findFirst().orElse("");
        line("<" + element + " Scalars=" + quoted(first) + ">");
        for (Map.Entry<String, double[]> field : fields.entrySet()) {
            double[] values = field.getValue();
            array(
                    "Float64",
                    "Name=" + quoted(field.getKey()),
                    Double.BYTES * values.length,
                    data -> data.asDoubleBuffer().put(values));
        }
        line("</" + element + ">");
    }

    private void points(Points points) throws IOException {
        line("<Points>");
        array("Float64", "NumberOfComponents=\"3\"", 3 * Double.BYTES * points.count(), data -> {
            for (int point = 0; point < points.count(); point++) {
                for (int axis = 0; axis < 3; axis++) {
                    data.putDouble(axis < points.axes() ? points.coordinate(point, axis) : 0);
                }
            }
        });
        line("</Points>");
    }

    private void cells(Cells cells) throws IOException {
        int count = cells.count();
        int[] corners = cells.corners();
        int[] ends = IntStream.rangeClosed(1, count)
                .map(cell -> cell * cells.type().corners)
                .toArray();
        line("<Cells>");
        array(
                "Int32",
                "Name=\"connectivity\"",
                Integer.BYTES * corners.length,
                data -> data.asIntBuffer().put(corners));
        array(
                "Int32",
                "Name=\"offsets\"",
                Integer.BYTES * count,
                data -> data.asIntBuffer().put(ends));
        array("UInt8", "Name=\"types\"", count, data -> {
            while (data.hasRemaining()) {
                data.put(cells.type().code);
            }
        });
        line("</Cells>");
    }

    private void array(String type, String attribute, int bytes, Consumer<ByteBuffer> filler) throws IOException {
        byte[] data = new byte[Long.BYTES + bytes];
        filler.accept(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).putLong(bytes));
        line("<DataArray type=\"" + type + "\" " + attribute + " format=\"binary\">");
        out.write(Base64.getEncoder().encode(data));
        line("\n</DataArray>");
    }

    private void line(String text) throws IOException {
        out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static String quoted(String text) {
        return '"'
                + text.replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;")
                + '"';
    }
}
