package io.infgmc.geometry;

import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.List;

/** One way to find the misfit's gradient and its low-rank Hessian. {@link LocalGeometry#source} chooses among them. */
public interface CurvatureSource extends Serializable {
    /** The curvature at a field, found on this thread; empty if the model fails there. */
    Curvature at(Target target, double[] field);

    /** About the most solves that one curvature takes. */
    long solves(Problem problem);

    /** Of the solves that one curvature took, those that must follow one another on any number of cores. */
    default long serialSolves(Problem problem, long solves) {
        return solves;
    }

    /** The most memory that finding one curvature holds, the result included. */
    double bytes(Problem problem);

    /**
     * A source whose solves at one field can be shared among executors.
     *
     * @param <P> what one share of the solves gives
     */
    interface Divisible<P> extends CurvatureSource {
        /** The most shares that the work can be cut into. */
        int mostShares(Problem problem);

        /** Each share also solves at the field itself. */
        @Override
        default long serialSolves(Problem problem, long solves) {
            return Math.min(solves, 1 - Math.floorDiv(1 - solves, mostShares(problem)));
        }

        /** Does one of some equal shares of the work. */
        P share(Target target, double[] field, int index, int shares);

        /** The curvature from all shares, in order. It does not depend on how many there were. */
        Curvature assemble(Target target, double[] field, List<P> shares);

        @Override
        default Curvature at(Target target, double[] field) {
            return assemble(target, field, List.of(share(target, field, 0, 1)));
        }
    }
}
