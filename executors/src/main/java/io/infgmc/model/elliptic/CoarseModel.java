package io.infgmc.model.elliptic;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;

/** A model of a field on the fine mesh that solves on the coarse one. */
record CoarseModel(Mesh fineMesh, Mesh coarseMesh, EllipticModel model) implements ForwardModel {
    @Override
    public int dimension() {
        return fineMesh.nodeCount() + unknowns().size();
    }

    @Override
    public List<Unknown> unknowns() {
        return model.unknowns();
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
        return input -> restricted(solver.evaluate(coarsened(input, restriction)), restriction);
    }

    private double[] coarsened(double[] input, Restriction restriction) {
        double[] field = restriction.apply(input);
        if (field.length == model.dimension()) {
            return field;
        }
        double[] whole = Arrays.copyOf(field, model.dimension());
        System.arraycopy(input, fineMesh.nodeCount(), whole, field.length, whole.length - field.length);
        return whole;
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
                int nodes = coarseMesh.nodeCount();
                for (int k = 0; k < gradients.length; k++) {
                    restriction.applyTransposed(gradients[k], results[k]);
                    System.arraycopy(gradients[k], nodes, results[k], fineMesh.nodeCount(), model.dimension() - nodes);
                }
            }
        };
    }
}
