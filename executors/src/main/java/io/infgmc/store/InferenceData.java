package io.infgmc.store;

import io.infgmc.geometry.Geometry;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Grid;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.store.ZarrWriter.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** All of {@code draws.zarr} but the draws' chunks: ArviZ's groups, coordinates, data, grid or mesh, and the subspace. */
public final class InferenceData {
    static final List<String> AXES = List.of("x", "y", "z");
    static final Map<String, String> ATTRIBUTES = Map.of("inference_library", "infgmc");
    private static final String EIGENFUNCTIONS = "subspace/eigenfunction";

    static final String CONSTANTS = "constant_data";
    private static final String GRID = CONSTANTS + "/grid_";

    private final DrawLayout layout;
    private final ZarrWriter zarr;
    private final Map<String, String> attributes;

    private InferenceData(DrawStore store, Map<String, byte[]> written, Map<String, String> attributes) {
        this.attributes = attributes;
        this.layout = store.layout();
        this.zarr = new ZarrWriter(store.folder(), written);
    }

    /** Declares this many draws of each chain, which must all be written. */
    public static void describe(DrawStore store, Problem problem, Geometry subspace, int draws) {
        describe(store, problem, subspace, draws, new HashMap<>());
    }

    /**
     * The same, again and again. Most of the files stay as they are, and each write is slow on a remote store.
     *
     * @param written by name, what earlier calls have written; this call adds to it
     */
    public static void describe(
            DrawStore store, Problem problem, Geometry subspace, int draws, Map<String, byte[]> written) {
        describe(new InferenceData(store, written, ATTRIBUTES), store, problem, subspace, draws);
    }

    /** Declares draws that are only close to the posterior's, and says so in the attributes. */
    public static void describeApproximate(DrawStore store, Problem problem, int draws) {
        Map<String, String> attributes = new TreeMap<>(ATTRIBUTES);
        attributes.put("approximate", "true");
        describe(new InferenceData(store, new HashMap<>(), attributes), store, problem, Geometry.NONE, draws);
    }

    private static void describe(InferenceData data, DrawStore store, Problem problem, Geometry subspace, int draws) {
        data.zarr.group("", data.attributes);
        data.draws(problem, draws);
        problem.observations().ifPresent(observations -> StoredObservations.write(data.zarr, observations));
        problem.nodes().flatMap(Points::grid).ifPresent(data::grid);
        problem.nodes().flatMap(Points::mesh).ifPresent(data::mesh);
        if (store.layout().directions() > 0) {
            data.subspace(problem, subspace);
        }
        try {
            List<PointwiseStore> stale = data.declareSealed(store, problem, draws);
            data.zarr.consolidate();
            for (PointwiseStore group : stale) {
                group.delete();
            }
        } catch (IOException e) {
            throw store.folder().unreadable(e);
        }
    }

    /** Declares the pointwise groups that were computed from just these draws, and returns the others. */
    private List<PointwiseStore> declareSealed(DrawStore store, Problem problem, int draws) throws IOException {
        List<PointwiseStore> others = new ArrayList<>();
        Observations data = problem.observations().orElse(null);
        if (data == null || draws == 0) {
            return others;
        }
        for (PointwiseStore.Group group : PointwiseStore.Group.values()) {
            PointwiseStore stored = PointwiseStore.of(store, group, draws, data);
            if (stored.isSealed()) {
                stored.declare(zarr, data);
            } else {
                others.add(stored);
            }
        }
        return others;
    }

    /** The leading columns of U, as [direction][node]. */
    public static double[][] readEigenfunctions(DrawStore store) throws IOException {
        int nodes = store.layout().nodes();
        double[][] functions = new double[store.layout().directions()][];
        if (functions.length > 0) {
            double[] all = new ZarrReader(store.folder()).numbers(EIGENFUNCTIONS, functions.length * nodes);
            Arrays.setAll(functions, k -> Arrays.copyOfRange(all, k * nodes, (k + 1) * nodes));
        }
        return functions;
    }

    /** Where the nodes stand, with their grid or mesh if they form one. */
    public static Optional<Points> readNodes(DrawStore store) throws IOException {
        ZarrReader zarr = new ZarrReader(store.folder());
        if (!zarr.has(GRID + "x")) {
            Optional<Points> nodes =
                    readPositions(zarr, "posterior", store.layout().nodes());
            return nodes.isPresent() && StoredMesh.isIn(zarr)
                    ? Optional.of(Points.of(StoredMesh.read(zarr, nodes.get())))
                    : nodes;
        }
        return Optional.of(Points.of(new Grid(
                zarr.vector(GRID + "x"),
                zarr.vector(GRID + "y"),
                zarr.vector(GRID + "x_edges"),
                zarr.vector(GRID + "y_edges"),
                zarr.flag(GRID + "cell_centred"))));
    }

    /** The data, with their names, roles, positions and circumstances; none where the model returns a log likelihood. */
    public static Optional<Observations> readObservations(DrawStore store) throws IOException {
        int count = store.layout().observations();
        return count == 0
                ? Optional.empty()
                : Optional.of(StoredObservations.read(new ZarrReader(store.folder()), count));
    }

    private static Optional<Points> readPositions(ZarrReader zarr, String group, int count) throws IOException {
        List<double[]> coordinates = new ArrayList<>();
        for (String axis : AXES) {
            if (zarr.has(group + "/" + axis)) {
                coordinates.add(zarr.numbers(group + "/" + axis, count));
            }
        }
        return coordinates.isEmpty() ? Optional.empty() : Optional.of(Points.of(coordinates.toArray(double[][]::new)));
    }

    private void draws(Problem problem, int draws) {
        for (String group : List.of("posterior", "sample_stats")) {
            zarr.group(group, attributes);
            zarr.index(group, "chain", layout.chains());
            zarr.index(group, "draw", draws);
        }
        List<String> axes = positions("posterior", "node", problem.nodes());
        for (Variable variable : layout.variables()) {
            int rank = variable.dimension().isEmpty() ? 2 : 3;
            if (rank == 3) {
                zarr.index("posterior", variable.dimension(), layout.width(variable));
            }
            Shape shape = new Shape(
                    List.of("chain", "draw", variable.dimension()).subList(0, rank),
                    List.of(layout.chains(), draws, layout.width(variable)).subList(0, rank),
                    List.of(1, layout.blockDraws(), layout.chunkColumns(variable))
                            .subList(0, rank));
            boolean onNodes = variable == Variable.FIELD || variable == Variable.GAUSSIAN;
            int arrays = variable == Variable.UNKNOWNS ? layout.width(variable) : 1;
            for (int array = 0; array < arrays; array++) {
                zarr.declare(layout.path(variable, array), variable.type(), shape, onNodes ? axes : List.of());
            }
        }
    }

    private void mesh(Mesh mesh) {
        zarr.group(CONSTANTS, ATTRIBUTES);
        StoredMesh.write(zarr, mesh);
    }

    private void grid(Grid grid) {
        zarr.group(CONSTANTS, ATTRIBUTES);
        zarr.vector(GRID + "x", "column", grid.x());
        zarr.vector(GRID + "y", "row", grid.y());
        zarr.vector(GRID + "x_edges", "column_edge", grid.xEdges());
        zarr.vector(GRID + "y_edges", "row_edge", grid.yEdges());
        zarr.flag(GRID + "cell_centred", grid.cellCentred());
    }

    private void subspace(Problem problem, Geometry subspace) {
        zarr.group("subspace", ATTRIBUTES);
        zarr.index("subspace", "direction", layout.directions());
        zarr.index("subspace", "node", layout.nodes());
        List<Integer> sizes = List.of(layout.directions(), layout.nodes());
        double[][] changes = problem.parameterization()
                .fieldChanges(problem.prior().mean(), Arrays.copyOf(subspace.basis(), layout.directions()));
        double[] functions =
                Arrays.stream(changes).flatMapToDouble(Arrays::stream).toArray();
        zarr.numbers(
                EIGENFUNCTIONS,
                ElementType.FLOAT,
                new Shape(List.of("direction", "node"), sizes, sizes),
                functions,
                positions("subspace", "node", problem.nodes()));
        zarr.vector("subspace/eigenvalue", "mode", subspace.eigenvalues());
    }

    /** Writes the coordinates of points, and returns their names. */
    private List<String> positions(String group, String dimension, Optional<Points> known) {
        if (known.isEmpty()) {
            return List.of();
        }
        Points points = known.get();
        for (int axis = 0; axis < points.axes(); axis++) {
            zarr.vector(group + "/" + AXES.get(axis), dimension, points.coordinates(axis));
        }
        return AXES.subList(0, points.axes());
    }
}
