package io.infgmc.jobs.report;

import io.infgmc.problem.Observations;
import io.infgmc.space.Box;
import io.infgmc.space.Marker;
import io.infgmc.space.Mesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mesh as a page draws it, with what stands on it. Its size is bounded, whatever the mesh's.
 *
 * @param nodes the vertices that are shown, ascending
 * @param cells the corners of each cell in turn, as indices of {@code nodes} in 16 bits
 * @param unused the vertices that are in no cell of the whole mesh
 * @param closeUp the surroundings of the wells and sensors, if the mesh is far larger
 */
record Site(
        int[] nodes,
        char[] cells,
        boolean coarsened,
        int unused,
        Box whole,
        @Nullable Box closeUp,
        List<Boundary> boundaries,
        int wellCount,
        List<Marker> wells,
        int sensorCount,
        List<Sensor> sensors) {

    static final int MOST_NODES = 180 * 180;

    /** A sound mesh of tetrahedra has up to about 7. */
    private static final int MOST_CELLS_A_NODE = 8;

    private static final int MOST_MARKERS = 1000;

    static Site of(Mesh mesh, Optional<Observations> data, int mostNodes) {
        int most = Math.min(mostNodes, MOST_NODES);
        List<Sensor> sensors = data.map(Sensor::all).orElse(List.of()).stream()
                .filter(sensor -> sensor.position().length == mesh.axes())
                .toList();
        List<double[]> places = Stream.concat(
                        mesh.wells().stream().map(Marker::position),
                        sensors.stream().map(Sensor::position))
                .toList();
        int[] own = mesh.cells();
        int[] used = distinct(own);
        Box whole = Boxes.around(mesh, used);
        Box closeUp = Boxes.closeUp(mesh, whole, places).orElse(null);
        boolean coarsened = used.length > most || mesh.cellCount() > MOST_CELLS_A_NODE * most;
        int[] cells = coarsened ? Coarsening.cells(mesh, used, whole, closeUp, most) : own;
        int[] nodes = distinct(cells);
        return new Site(
                nodes,
                renumbered(cells, nodes),
                coarsened,
                mesh.vertexCount() - used.length,
                whole,
                closeUp,
                Boundary.of(mesh, whole, closeUp),
                mesh.wells().size(),
                Spacing.evenly(mesh.wells(), MOST_MARKERS).stream()
                        .map(well -> new Marker(Html.shortened(well.name()), well.position()))
                        .toList(),
                sensors.size(),
                Spacing.evenly(sensors, MOST_MARKERS));
    }

    private static int[] distinct(int[] vertices) {
        BitSet seen = new BitSet();
        Arrays.stream(vertices).forEach(seen::set);
        return seen.stream().toArray();
    }

    private static char[] renumbered(int[] cells, int[] nodes) {
        char[] corners = new char[cells.length];
        for (int k = 0; k < cells.length; k++) {
            corners[k] = (char) Arrays.binarySearch(nodes, cells[k]);
        }
        return corners;
    }
}
