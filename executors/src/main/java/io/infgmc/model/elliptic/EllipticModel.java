package io.infgmc.model.elliptic;

import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Steady flow, -div(exp(u) grad p) = f, on a rectangle. The field u (the log transmissivity) and the head p are quadratic on
 * triangles, with nodes on a grid of twice the cells plus one on each axis. A field beyond ±400 is a numerical failure.
 * Any unknown numbers follow the field: those of the west, east, south and north sides, and then the recharge.
 */
public final class EllipticModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    /** With fewer unknowns, the projected model's errors cost more than its speed saves. */
    private static final int LEAST_FOR_PROJECTION = 5000;

    private final Mesh mesh;

    // Arrays, because every serialiser knows them.
    private final Condition[] conditions;
    private final Source[] sources;
    private final Sensor[] sensors;
    private final UnknownNumber[] numbers;

    /** Whether the coarse model is a {@link ProjectedModel}. */
    private final boolean projects;

    private transient @Nullable Discretization shared;
    private transient @Nullable Discretization halved;
    private transient @Nullable CoarseModel coarse;

    EllipticModel(Mesh mesh, Condition[] conditions, Source[] sources, Sensor[] sensors, UnknownNumber[] numbers) {
        this(mesh, conditions, sources, sensors, numbers, false);
    }

    private EllipticModel(
            Mesh mesh,
            Condition[] conditions,
            Source[] sources,
            Sensor[] sensors,
            UnknownNumber[] numbers,
            boolean projects) {
        this.projects = projects;
        this.mesh = mesh;
        this.conditions = conditions;
        this.sources = sources;
        this.sensors = sensors;
        this.numbers = numbers;
    }

    /** The problem of Lan (2019), section 5.1: the unit square, four Gaussian plumes, and heads at the sensors. */
    public static EllipticModel of(int cells, Boundary boundary, Points sensors) {
        if (sensors.axes() != 2) {
            throw new BadInputException("Each sensor needs an x and a y, but these have " + sensors.axes() + " axes.");
        }
        EllipticBuilder builder =
                builder().cells(cells, cells).boundary(boundary).paperSource();
        for (int i = 0; i < sensors.count(); i++) {
            builder.headSensor(sensors.coordinate(i, 0), sensors.coordinate(i, 1));
        }
        return builder.build();
    }

    /** Starts from the unit square with 40 x 40 cells, no flow through the sides, no source and no sensor. */
    public static EllipticBuilder builder() {
        return new EllipticBuilder();
    }

    @Override
    public int dimension() {
        return mesh.nodeCount() + numbers.length;
    }

    @Override
    public List<Unknown> unknowns() {
        return Stream.of(numbers).map(UnknownNumber::unknown).toList();
    }

    @Override
    public int outputs() {
        return sensors.length;
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public boolean hasTangent() {
        return true;
    }

    @Override
    public Optional<Points> nodes() {
        return Optional.of(Points.of(mesh.grid()));
    }

    /** The factor grows as N log N. This includes the tables that the solvers of one process share. */
    @Override
    public long solverBytes() {
        return solverBytesOn(mesh);
    }

    long solverBytesOn(Mesh heads) {
        double logWidth = Math.log(Math.min(heads.columns(), heads.rows()));
        // Fitted to measurements: the first line holds for strips, the second for wider meshes.
        double perNode = Math.min(240 + 130 * logWidth, 500 + 70 * logWidth);
        perNode += numbers.length == 0 ? 0 : Double.BYTES * (numbers.length + 1.0);
        return 1_000_000 + (long) (heads.nodeCount() * perNode) + 200L * sensors.length;
    }

    /** The same problem on half the cells each way. */
    @Override
    public synchronized Optional<ForwardModel> coarse() {
        if (projects) {
            return Optional.of(new ProjectedModel(this));
        }
        if (coarse == null) {
            Mesh half = mesh.halved();
            coarse = new CoarseModel(mesh, half, new EllipticModel(half, conditions, sources, sensors, numbers));
        }
        return Optional.of(coarse);
    }

    @Override
    public boolean favoursCoarse() {
        return projects ? dimension() >= LEAST_FOR_PROJECTION : ForwardModel.super.favoursCoarse();
    }

    /** Only a mesh with an even number of cells each way lies within its halved one. */
    @Override
    public ForwardModel withBestCoarse() {
        boolean nested = mesh.cellsX() % 2 == 0 && mesh.cellsY() % 2 == 0;
        return nested ? new EllipticModel(mesh, conditions, sources, sensors, numbers, true) : this;
    }

    @Override
    public Solver open() {
        return new EllipticSolver(discretization());
    }

    Mesh mesh() {
        return mesh;
    }

    synchronized Discretization discretization() {
        if (shared == null) {
            shared = withHeadsOn(mesh);
        }
        return shared;
    }

    synchronized Discretization halvedDiscretization() {
        if (halved == null) {
            halved = withHeadsOn(mesh.halved());
        }
        return halved;
    }

    private Discretization withHeadsOn(Mesh heads) {
        return new Discretization(
                heads, mesh, List.of(conditions), List.of(sources), List.of(sensors), List.of(numbers));
    }
}
