package io.infgmc.model.elliptic;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;

/** A model of a field on the fine mesh that solves on the coarse one. */
record CoarseModel(Mesh fineMesh, Mesh coarseMesh, EllipticModel model) implements ForwardModel {
    @Override
    public int dimension() {
        return fineMesh.nodeCount();
    }

    @Override
    public int outputs() {
        return model.outputs();
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public long solverBytes() {
        return model.solverBytes();
    }

    @Override
    public Solver open() {
        Restriction restriction = new Restriction(fineMesh, coarseMesh);
        Solver solver = model.open();
        return field -> restricted(solver.evaluate(restriction.apply(field)), restriction);
    }

    private Evaluation restricted(Evaluation coarse, Restriction restriction) {
        return new Evaluation() {
            @Override
            public double[] predicted() {
                return coarse.predicted();
            }

            @Override
            public void adjoint(double[][] weights, double[][] results) {
                double[][] gradients = new double[weights.length][model.dimension()];
                coarse.adjoint(weights, gradients);
                for (int k = 0; k < gradients.length; k++) {
                    restriction.applyTransposed(gradients[k], results[k]);
                }
            }
        };
    }
}
