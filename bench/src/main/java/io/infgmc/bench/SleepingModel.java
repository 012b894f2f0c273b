package io.infgmc.bench;

import io.infgmc.error.RunStoppedException;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.space.Points;
import java.util.stream.IntStream;

/** The paper's elliptic model on 10 cells, with 20 ms of sleep in every solve, so that two cores can play many. */
public final class SleepingModel extends ForwardingModel {
    private static final long serialVersionUID = 1;
    private static final long MILLIS = 20;

    public SleepingModel() {
        this(EllipticModel.of(
                10,
                Boundary.NO_FLOW,
                Points.of(
                        IntStream.range(0, 25)
                                .mapToDouble(k -> 0.2 + 0.1 * (k % 5))
                                .toArray(),
                        IntStream.range(0, 25)
                                .mapToDouble(k -> 0.2 + 0.1 * Math.floorDiv(k, 5))
                                .toArray())));
    }

    private SleepingModel(ForwardModel model) {
        super(model);
    }

    @Override
    protected ForwardModel around(ForwardModel other) {
        return new SleepingModel(other);
    }

    @Override
    protected Evaluation evaluate(Solver solver, double[] field) {
        sleep(1);
        Evaluation solved = solver.evaluate(field);
        return new Evaluation() {
            @Override
            public double[] predicted() {
                return solved.predicted();
            }

            @Override
            public void adjoint(double[][] weights, double[][] results) {
                sleep(weights.length);
                solved.adjoint(weights, results);
            }

            @Override
            public void tangent(double[][] directions, double[][] results) {
                sleep(directions.length);
                solved.tangent(directions, results);
            }
        };
    }

    private static void sleep(int solves) {
        try {
            Thread.sleep(MILLIS * solves);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunStoppedException("The task was cancelled.", e);
        }
    }
}
