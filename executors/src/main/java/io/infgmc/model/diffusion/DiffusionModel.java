package io.infgmc.model.diffusion;

import io.infgmc.fem.BlockLoops;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Confined flow, S ∂h/∂t - div(exp(u) grad h) = recharge + wells, on triangles or tetrahedra. The field u has a value at each
 * vertex and is linear between them. A field beyond ±400 is a numerical failure. Any unknown numbers follow the field:
 * those of the boundaries in the order given, a stage before its conductance, and then the recharge and the storage.
 */
public final class DiffusionModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final Aquifer aquifer;
    private final int degree;

    private record Tables(Equations equations, Superposition outputs) {}

    private transient @Nullable Tables shared;
    private transient @Nullable DiffusionModel coarse;

    DiffusionModel(Aquifer aquifer, int degree) {
        this.aquifer = aquifer;
        this.degree = degree;
    }

    /**
     * Starts from steady flow with heads of degree 2, no flow through any boundary, no source and no measurement.
     *
     * @throws io.infgmc.error.BadInputException if the mesh is tangled or in pieces
     */
    public static DiffusionBuilder builder(Mesh mesh) {
        return new DiffusionBuilder(mesh);
    }

    @Override
    public int dimension() {
        return aquifer.mesh().vertexCount() + aquifer.numbers().length;
    }

    @Override
    public List<Unknown> unknowns() {
        return Stream.of(aquifer.numbers()).map(UnknownNumber::unknown).toList();
    }

    @Override
    public int outputs() {
        return aquifer.sensors().length;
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
        return Optional.of(Points.of(aquifer.mesh()));
    }

    @Override
    public long solverBytes() {
        return DiffusionSolver.bytes(tables().equations(), tables().outputs());
    }

    /** The same problem with heads of degree 1, if these are of degree 2. */
    @Override
    public synchronized Optional<ForwardModel> coarse() {
        if (coarse == null && degree == 2) {
            coarse = new DiffusionModel(aquifer, 1);
        }
        return Optional.ofNullable(coarse);
    }

    /** Heads of degree 2 are four to eight times as many as the unknowns, so even a small mesh is mostly solves. */
    @Override
    public boolean favoursCoarse() {
        return true;
    }

    @Override
    public Solver open() {
        return open(BlockLoops.BEST);
    }

    DiffusionSolver open(BlockLoops loops) {
        return new DiffusionSolver(tables().equations(), tables().outputs(), loops);
    }

    private synchronized Tables tables() {
        if (shared == null) {
            Equations equations = new Equations(aquifer, degree);
            shared = new Tables(equations, new Superposition(aquifer, equations));
        }
        return shared;
    }
}
