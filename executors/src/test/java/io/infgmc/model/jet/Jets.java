package io.infgmc.model.jet;

import io.infgmc.prior.cosine.CosinePrior;
import io.infgmc.space.Points;
import java.util.List;
import java.util.SplittableRandom;

/** Jets and fields for tests. */
final class Jets {
    static final JetSettings COARSE = JetSettings.DEFAULT.withCells(12, 24);

    private Jets() {}

    /** Each quantity in the shear layer, downstream, and on the outlet. */
    static JetModel model(JetSettings settings) {
        double[] x = {2, 2, 2, 12, 12, 12, 20, 20, 20};
        double[] y = {0.5, 0.5, 0.5, 1, 1, 1, 0.01, 0.01, 0.01};
        Quantity u = Quantity.U;
        Quantity v = Quantity.V;
        Quantity k = Quantity.K;
        return JetModel.of(settings, Points.of(x, y), List.of(u, v, k, u, v, k, u, v, k));
    }

    static double[] smooth(JetModel model, double sd, long seed) {
        double[] field = new double[model.dimension()];
        CosinePrior.of(model.nodes().orElseThrow(), 0, sd, Math.sqrt(15), 1)
                .open()
                .draw(new SplittableRandom(seed), field);
        return field;
    }

    /** A prior draw with independent noise in every cell. */
    static double[] rough(JetModel model, long seed) {
        return along(smooth(model, 0.3, seed), 0.3, uniform(model.dimension(), seed + 1));
    }

    static double[] uniform(int size, long seed) {
        return new SplittableRandom(seed).doubles(size, -1, 1).toArray();
    }

    static double[] along(double[] point, double step, double[] direction) {
        double[] moved = point.clone();
        for (int n = 0; n < moved.length; n++) {
            moved[n] += step * direction[n];
        }
        return moved;
    }
}
