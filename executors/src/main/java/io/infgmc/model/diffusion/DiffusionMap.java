package io.infgmc.model.diffusion;

import io.infgmc.fem.BlockLoops;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.util.List;
import java.util.Optional;

/**
 * A head or a drawdown at every vertex. It has no derivatives.
 *
 * @param model one with a single such measurement. Its weights of the solutions hold for any other position too
 */
record DiffusionMap(DiffusionModel model) implements ForwardModel {
    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public List<Unknown> unknowns() {
        return model.unknowns();
    }

    @Override
    public int outputs() {
        return dimension() - unknowns().size();
    }

    @Override
    public Optional<Points> nodes() {
        return model.nodes();
    }

    @Override
    public long solverBytes() {
        return model.solverBytes() + (long) Double.BYTES * outputs();
    }

    @Override
    public Solver open() {
        DiffusionSolver solver = model.open(BlockLoops.BEST);
        return input -> {
            double[] map = solver.atVertices(input);
            return () -> map;
        };
    }
}
