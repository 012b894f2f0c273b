package io.infgmc.model.elliptic;

import io.infgmc.model.ForwardModel;
import io.infgmc.prior.Priors;
import io.infgmc.space.Points;
import java.util.Random;
import java.util.stream.IntStream;

/** The problem that every solver is timed on: no flow, the paper's 25 sensors, and a draw from its prior. */
final class PaperProblem {
    private PaperProblem() {}

    static EllipticModel model(int cells) {
        double[] x = IntStream.range(0, 25).mapToDouble(k -> (2 + k % 5) / 10.0).toArray();
        double[] y = IntStream.range(0, 25)
                .mapToDouble(k -> (2 + Math.floorDiv(k, 5)) / 10.0)
                .toArray();
        return EllipticModel.of(cells, Boundary.NO_FLOW, Points.of(x, y));
    }

    static double[] field(ForwardModel model) {
        double[] field = new double[model.dimension()];
        Priors.exponential(model.nodes().orElseThrow(), 0, 1.25, 0.125).open().draw(new Random(1), field);
        return field;
    }
}
