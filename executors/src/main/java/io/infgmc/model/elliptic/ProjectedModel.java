package io.infgmc.model.elliptic;

import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.unknown.Unknown;
import java.util.List;

/** A model with its heads on half its cells each way, and its field {@linkplain FieldTables#projected projected} there. */
record ProjectedModel(EllipticModel fine) implements ForwardModel {
    @Override
    public int dimension() {
        return fine.dimension();
    }

    @Override
    public List<Unknown> unknowns() {
        return fine.unknowns();
    }

    @Override
    public int outputs() {
        return fine.outputs();
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public long solverBytes() {
        return fine.solverBytesOn(fine.mesh().halved());
    }

    @Override
    public Solver open() {
        return new EllipticSolver(fine.halvedDiscretization());
    }
}
