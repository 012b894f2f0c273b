package io.infgmc.model.elliptic;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.sparse.SparseCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.SecondOrder;
import io.infgmc.model.Solver;
import java.util.Arrays;
import java.util.Optional;

/** Solves K(u) p = f. The derivatives reuse the factor: dp = -K⁻¹ dK p. */
final class EllipticSolver implements Solver {
    /** Interpolation magnifies nodal values by 5/3 at most, which leaves the exponential of these within range. */
    private static final double MAX_FIELD = 400;

    private final Discretization problem;
    private final Stiffness stiffness;
    private final SparseCholesky cholesky;
    private final UnknownLoads unknowns;
    private final double[] head;
    private final double[][] work;

    EllipticSolver(Discretization problem) {
        this.problem = problem;
        stiffness = new Stiffness(problem.tables, problem.fieldTables);
        cholesky = new SparseCholesky(problem.plan);
        unknowns = new UnknownLoads(problem);
        head = new double[problem.load.length];
        work = new double[SparseCholesky.BLOCK][head.length];
    }

    @Override
    public Evaluation evaluate(double[] field) {
        solve(field);
        double[] predicted = new double[problem.sensors.size()];
        observe(head, problem.datum, field, predicted);
        for (double value : predicted) {
            if (!Double.isFinite(value)) {
                throw new NumericalFailure("A predicted head is " + value + ".");
            }
        }
        return new Linearization(predicted);
    }

    void solve(double[] field) {
        requireInRange(field);
        double[] excesses = unknowns.excesses(field);
        stiffness.setField(field);
        cholesky.factorize(stiffness);
        System.arraycopy(problem.load, 0, head, 0, head.length);
        if (problem.lifted) {
            stiffness.subtractProduct(problem.lift, head);
        }
        unknowns.follow(stiffness);
        unknowns.addLoads(excesses, head);
        cholesky.solve(head);
        unknowns.addLifts(excesses, head);
        if (problem.lifted) {
            Dense.addScaled(1, problem.lift, head);
        }
    }

    double[] headsAboveDatum() {
        return head.clone();
    }

    /** What a further load would add to the heads of the last solve. */
    double[] responseTo(double[] load) {
        double[] response = load.clone();
        cholesky.solve(response);
        return response;
    }

    /** f - K p for the input of the last solve: zero at free nodes, and what leaves at fixed ones. */
    double[] surplus(double[] field) {
        double[] surplus = problem.load.clone();
        unknowns.addInflows(unknowns.excesses(field), surplus);
        stiffness.subtractProduct(head, surplus);
        return surplus;
    }

    private void requireInRange(double[] field) {
        int length = problem.fieldNodes + problem.numbers.size();
        if (field.length != length) {
            throw new IllegalArgumentException("The field has " + field.length + " values, not " + length + ".");
        }
        // Far quicker than the search.
        if (Dense.dot(field, field) <= MAX_FIELD * MAX_FIELD) {
            return;
        }
        for (int node = 0; node < problem.fieldNodes; node++) {
            double value = field[node];
            if (!(Math.abs(value) <= MAX_FIELD)) {
                throw new NumericalFailure("The field reaches " + value + ", where its exponential is out of range.");
            }
        }
    }

    private void observe(double[] heads, double datum, double[] field, double[] result) {
        double level = datum - problem.gauge.dot(heads);
        for (int i = 0; i < problem.sensors.size(); i++) {
            Stencil stencil = problem.stencils.get(i);
            result[i] = problem.sensors.get(i).readsHead() ? stencil.dot(heads) + level : stencil.dot(field);
        }
    }

    /** Overwrites the last two arguments with the transpose of {@link #observe}. */
    private void spread(double[] weights, double[] byHead, double[] byField) {
        Arrays.fill(byHead, 0);
        Arrays.fill(byField, 0);
        double total = 0;
        for (int i = 0; i < problem.sensors.size(); i++) {
            boolean readsHead = problem.sensors.get(i).readsHead();
            problem.stencils.get(i).addTo(weights[i], readsHead ? byHead : byField);
            total += readsHead ? weights[i] : 0;
        }
        problem.gauge.addTo(-total, byHead);
    }

    private final class Linearization implements Evaluation {
        private final double[] predicted;

        Linearization(double[] predicted) {
            this.predicted = predicted;
        }

        @Override
        public double[] predicted() {
            return predicted;
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            for (int first = 0; first < weights.length; first += work.length) {
                int end = Math.min(first + work.length, weights.length);
                solveAdjoints(
                        Arrays.copyOfRange(weights, first, end),
                        Arrays.copyOf(work, end - first),
                        Arrays.copyOfRange(results, first, end));
            }
        }

        private void solveAdjoints(double[][] weights, double[][] adjoints, double[][] results) {
            for (int k = 0; k < adjoints.length; k++) {
                spread(weights[k], adjoints[k], results[k]);
            }
            addSlopes(adjoints, results);
        }

        /** From slopes by the heads, which become the adjoint solutions, to those by the input. */
        private void addSlopes(double[][] byHeads, double[][] results) {
            for (int k = 0; k < byHeads.length; k++) {
                unknowns.addLiftSlopes(byHeads[k], results[k]);
            }
            cholesky.solve(byHeads);
            for (int k = 0; k < byHeads.length; k++) {
                unknowns.addLoadSlopes(byHeads[k], results[k]);
            }
            stiffness.subtractGradients(head, byHeads, results);
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            for (int first = 0; first < directions.length; first += work.length) {
                double[][] changes = Arrays.copyOf(work, Math.min(work.length, directions.length - first));
                solveChanges(Arrays.copyOfRange(directions, first, first + changes.length), changes);
                for (int k = 0; k < changes.length; k++) {
                    observe(changes[k], 0, directions[first + k], results[first + k]);
                }
            }
        }

        private void solveChanges(double[][] directions, double[][] changes) {
            for (int k = 0; k < changes.length; k++) {
                Arrays.fill(changes[k], 0);
                unknowns.addLoads(unknowns.numbersOf(directions[k]), changes[k]);
            }
            stiffness.subtractDerivatives(head, directions, changes);
            cholesky.solve(changes);
            for (int k = 0; k < changes.length; k++) {
                unknowns.addLifts(unknowns.numbersOf(directions[k]), changes[k]);
            }
        }

        @Override
        public Optional<SecondOrder> adjointToSecondOrder(double[][] weights, double[][] results) {
            double[][] adjoints = new double[weights.length][head.length];
            solveAdjoints(weights, adjoints, results);
            return Optional.of((directions, result) -> secondOrder(adjoints, directions, result));
        }

        /** One solve for the change of the heads in each direction, and one for that of all the adjoints together. */
        private void secondOrder(double[][] adjoints, double[][] directions, double[] result) {
            Arrays.fill(result, 0);
            double[] byHead = new double[head.length];
            for (int first = 0; first < directions.length; first += work.length) {
                int end = Math.min(first + work.length, directions.length);
                double[][] some = Arrays.copyOfRange(directions, first, end);
                double[][] changes = Arrays.copyOf(work, some.length);
                solveChanges(some, changes);
                stiffness.subtractSecondOrder(
                        head, Arrays.copyOfRange(adjoints, first, end), some, changes, byHead, result);
            }
            addSlopes(new double[][] {byHead}, new double[][] {result});
        }
    }
}
