package io.infgmc.geometry;

import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.util.List;

/** Curvature for a model without an adjoint, by {@link Differences}. Each share is a range of directions. */
record DifferenceSource(LocalGeometry local) implements CurvatureSource.Divisible<Differences.Slice> {
    @Override
    public int mostShares(Problem problem) {
        return local.directions().count(problem);
    }

    @Override
    public Differences.Slice share(Target target, double[] field, int index, int shares) {
        return new Differences(target, local).slice(field, index, shares);
    }

    @Override
    public Curvature assemble(Target target, double[] field, List<Differences.Slice> shares) {
        return new Differences(target, local).assemble(field, shares);
    }

    @Override
    public long solves(Problem problem) {
        return local.directions().solves(problem);
    }

    /** The Jacobian is held by columns and by rows; a full Hessian by its misfits and its entries. */
    @Override
    public double bytes(Problem problem) {
        double nodes = problem.dimension();
        Directions directions = local.directions();
        double count = directions.count(problem);
        double rows =
                problem.likelihood().fisherRoot().isPresent() ? problem.model().outputs() : count;
        double modes = ModeSurvey.isNeeded(problem, directions)
                ? Double.BYTES * nodes * ModeSurvey.mostHeld(problem, directions)
                : 0;
        if (!directions.areNodes()) {
            double columns = CompactRoot.kept(directions.modes(), (int) rows);
            return modes
                    + 2 * Double.BYTES * count * rows
                    + Geometry.bytesOfRoot(count, columns, local.truncation())
                    + Geometry.bytesOfRoot(
                            nodes,
                            Math.min(Math.min(count, rows), local.truncation().maxRank()),
                            local.truncation());
        }
        return modes
                + 2 * Double.BYTES * nodes * rows
                + (rows < nodes + 1 ? Geometry.bytesOfRoot(nodes, rows, local.truncation()) : 0)
                + RandomizedEigensolver.bytes(problem, local.truncation());
    }
}
