package io.infgmc.kernel;

import io.infgmc.toy.Toy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * What one transition did to exact draws. Under a right kernel the change in any function of the field has mean zero,
 * and the changes are independent, so each mean over its standard error is standard normal.
 *
 * @param largestScore the largest such ratio, in size, over the misfit and all first and second moments
 * @param moved the share of draws that moved
 * @param failed the share of proposals whose solve failed
 */
record OneStep(double largestScore, double moved, double failed, double meanAcceptance) {
    static final int PILOT_DRAWS = 200;

    static List<double[]> exactDraws(Toy toy, double temperature, int count) {
        RandomGenerator random = new SplittableRandom(2);
        return Stream.generate(() -> toy.posteriorDraw(random, temperature))
                .limit(count)
                .toList();
    }

    /** The first draws choose the step, and the rest take it. */
    static OneStep of(Rig rig, List<double[]> exactDraws) {
        double step = rig.stepFor(exactDraws.subList(0, PILOT_DRAWS));
        List<double[]> draws = exactDraws.subList(PILOT_DRAWS, exactDraws.size());
        RandomGenerator random = new SplittableRandom(3);
        double[] sums = new double[features(rig.toy(), draws.get(0)).length];
        double[] squares = new double[sums.length];
        double moved = 0;
        double failed = 0;
        double acceptance = 0;
        for (double[] field : draws) {
            Transition transition = rig.kernel().transition(rig.state(field), step, random);
            double[] before = features(rig.toy(), field);
            double[] after = features(rig.toy(), transition.state().field());
            for (int k = 0; k < sums.length; k++) {
                double change = after[k] - before[k];
                sums[k] += change;
                squares[k] += change * change;
            }
            moved += Arrays.equals(before, after) ? 0 : 1;
            failed += transition.failed() ? 1 : 0;
            acceptance += transition.acceptance();
        }
        double largest = 0;
        for (int k = 0; k < sums.length; k++) {
            largest = Math.max(largest, squares[k] == 0 ? 0 : Math.abs(sums[k]) / Math.sqrt(squares[k]));
        }
        return new OneStep(largest, moved / draws.size(), failed / draws.size(), acceptance / draws.size());
    }

    private static double[] features(Toy toy, double[] field) {
        double[] moments = moments(toy.whiten(field).toArray());
        double[] features = Arrays.copyOf(moments, moments.length + 1);
        features[moments.length] = toy.misfit(field);
        return features;
    }

    /** The Hermite polynomials of degrees one and two, which have mean 0 and variance 1 at a standard normal. */
    static double[] moments(double[] x) {
        double[] moments = Arrays.copyOf(x, x.length * (x.length + 3) / 2);
        int next = x.length;
        for (int i = 0; i < x.length; i++) {
            moments[next++] = (x[i] * x[i] - 1) / Math.sqrt(2);
            for (int j = 0; j < i; j++) {
                moments[next++] = x[i] * x[j];
            }
        }
        return moments;
    }
}
