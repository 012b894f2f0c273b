package io.infgmc.fit;

import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.CurvatureSource;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The model near the posterior, as a linear one: the predictions are a mean plus a combination of columns, whose
 * coefficients are standard normals under the prior. Some columns are the responses to the directions that the data
 * inform. The others have the covariance of what those miss at the draws, so the model's bending counts as more noise.
 *
 * @param gaps each datum less that mean
 */
record Linearisation(double[] gaps, List<double[]> columns) {
    private static final int MOST_DRAWS = 256;
    private static final int LEAST_BLOCKS = 8;

    private static final double LEAST_EIGENVALUE = 0.01;
    private static final int MOST_RANK = 1024;
    private static final int LEAST_RANK = 16;
    private static final double MOST_BYTES = 128 << 20;

    /** Without an adjoint, a Jacobian takes a solve for each unknown, and here they follow one another. */
    private static final int MOST_DIFFERENCES = 2000;

    /** In noise sds: a draw that the responses predict as well as this adds no column. */
    private static final double EXACT = 1e-3;

    /**
     * Linearises at the posterior mean.
     *
     * @param informed the run's own subspace, or none if the data did not choose it
     */
    static Linearisation of(Target target, DrawStore store, int draws, LocalGeometry local, Geometry informed)
            throws IOException {
        double[] centre = new double[target.dimension()];
        int count = forSome(store, draws, draw -> Dense.addScaled(1, draw.sampled(), centre));
        Arrays.setAll(centre, i -> centre[i] / count);
        Geometry geometry;
        double[][] responses;
        try {
            target.anchor(centre);
            geometry = directions(target, centre, local, informed);
            responses = responses(target, centre, geometry);
        } catch (NumericalFailure e) {
            // The mean need not be a possible field. The draws' scatter alone then errs towards small residuals.
            geometry = Geometry.NONE;
            responses = new double[0][];
        }
        return fitted(target, store, draws, geometry, responses);
    }

    private static Linearisation fitted(
            Target target, DrawStore store, int draws, Geometry geometry, double[][] responses) throws IOException {
        Observations data = target.problem().observations().orElseThrow();
        List<double[]> misses = new ArrayList<>();
        forSome(store, draws, draw -> {
            double[] miss = draw.predicted().clone();
            double[] coordinates = geometry.coordinates(target.deviation(draw.sampled()));
            for (int k = 0; k < coordinates.length; k++) {
                Dense.addScaled(-coordinates[k], responses[k], miss);
            }
            misses.add(miss);
        });
        double[] mean = new double[data.count()];
        misses.forEach(miss -> Dense.addScaled(1.0 / misses.size(), miss, mean));
        List<double[]> columns = new ArrayList<>(List.of(responses));
        double factor = 1 / Math.sqrt(misses.size());
        for (double[] miss : misses) {
            boolean counts = false;
            for (int row = 0; row < miss.length; row++) {
                counts |= Math.abs(miss[row] - mean[row]) > EXACT * data.sd(row);
                miss[row] = factor * (miss[row] - mean[row]);
            }
            if (counts) {
                columns.add(miss);
            }
        }
        double[] gaps = new double[mean.length];
        Arrays.setAll(gaps, row -> data.value(row) - mean[row]);
        return new Linearisation(gaps, columns.size() > gaps.length ? triangular(columns) : columns);
    }

    /** Visits a few draws of a few blocks, spread over the chains and their length, and returns how many. */
    private static int forSome(DrawStore store, int draws, Consumer<Draw> visitor) throws IOException {
        DrawLayout layout = store.layout();
        int ofChain = Math.max(1, draws / layout.blockDraws());
        int inBlock = Math.min(draws, layout.blockDraws());
        long all = (long) layout.chains() * ofChain;
        int blocks = (int) Math.min(all, Math.max(LEAST_BLOCKS, 2 * MOST_DRAWS / inBlock));
        int each = Math.max(1, Math.min(inBlock, MOST_DRAWS / blocks));
        for (int k = 0; k < blocks; k++) {
            long place = k * all / blocks;
            List<Draw> block = store.readBlock((int) (place / ofChain), (int) (place % ofChain), inBlock);
            for (int j = 1; j <= each; j++) {
                visitor.accept(block.get(j * inBlock / each - 1));
            }
        }
        return blocks * each;
    }

    /** Those of the Hessian at the centre if it is cheap, and otherwise the run's. */
    private static Geometry directions(Target target, double[] centre, LocalGeometry local, Geometry informed) {
        Problem problem = target.problem();
        if (!problem.model().hasAdjoint() && (informed.rank() > 0 || problem.dimension() > MOST_DIFFERENCES)) {
            return informed;
        }
        for (int rank = MOST_RANK; rank >= Math.max(LEAST_RANK, informed.rank()); rank /= 2) {
            CurvatureSource source =
                    local.withTruncation(new Truncation(LEAST_EIGENVALUE, rank)).source(problem);
            double responseBytes = 2.0
                    * Double.BYTES
                    * Math.min(rank, problem.dimension())
                    * problem.model().outputs();
            if (source.bytes(problem) + responseBytes <= MOST_BYTES) {
                Geometry found = source.at(target, centre).geometry();
                return found.rank() > 0 ? found : informed;
            }
        }
        return informed;
    }

    /** A difference spans one posterior sd either way, which no rounding of the outputs spoils. */
    private static double[][] responses(Target target, double[] centre, Geometry geometry) {
        Problem problem = target.problem();
        if (geometry.rank() > 0 && problem.model().hasTangent()) {
            return Arrays.stream(target.solve(centre).tangent(geometry.basis()))
                    .map(problem::predictions)
                    .toArray(double[][]::new);
        }
        double[][] responses = new double[geometry.rank()][];
        for (int k = 0; k < responses.length; k++) {
            double step = Math.min(1, Math.sqrt(geometry.variance(k)));
            responses[k] = new double[problem.observations().orElseThrow().count()];
            for (double signed : new double[] {step, -step}) {
                double[] moved = centre.clone();
                Dense.addScaled(signed, geometry.basis()[k], moved);
                Dense.addScaled(
                        0.5 / signed,
                        problem.predictions(target.solve(moved).state().predicted()),
                        responses[k]);
            }
        }
        return responses;
    }

    /** As many columns as there are rows, with the same covariance, by Givens rotations. It spends the given ones. */
    private static List<double[]> triangular(List<double[]> columns) {
        int size = columns.get(0).length;
        double[][] root = new double[size][size];
        for (double[] column : columns) {
            for (int k = 0; k < size; k++) {
                double length = Math.hypot(root[k][k], column[k]);
                if (length > 0) {
                    rotate(root[k], column, k, root[k][k] / length, column[k] / length);
                }
            }
        }
        return List.of(root);
    }

    private static void rotate(double[] kept, double[] spent, int from, double cosine, double sine) {
        for (int i = from; i < kept.length; i++) {
            double turned = cosine * kept[i] + sine * spent[i];
            spent[i] = cosine * spent[i] - sine * kept[i];
            kept[i] = turned;
        }
    }
}
