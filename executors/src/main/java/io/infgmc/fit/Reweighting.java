package io.infgmc.fit;

import io.infgmc.diagnostics.ParetoSmoothing;
import java.util.Arrays;

/**
 * Compares one datum with the draws.
 *
 * @param surprises at each draw, the datum less its prediction, in units of {@code scales}
 * @param scales at each draw, that of the datum's noise given the noise of the other fitted rows
 */
record Reweighting(int row, double value, NoiseLaw law, double[] surprises, double[] scales, double noiseShare) {
    private static final int MOST_SCALES = 32;

    /** Takes a fitted datum out of the posterior, by weights that undo its likelihood. */
    RowFit leftOut(double[] logLikelihoods, double efficiency) {
        int count = surprises.length;
        double[] terms = new double[count];
        Arrays.setAll(terms, s -> -logLikelihoods[s]);
        ParetoSmoothing smoothed = ParetoSmoothing.of(terms, efficiency);
        double[] logWeights = smoothed.logWeights();
        double gap = 0;
        double squares = 0;
        double pull = 0;
        for (int s = 0; s < count; s++) {
            double weight = Math.exp(logWeights[s]);
            gap += weight * surprises[s] * scales[s];
            squares += weight * weight;
            pull += law.weight(surprises[s]);
            terms[s] = logWeights[s] + logLikelihoods[s];
        }
        return new RowFit(
                row,
                score(logWeights, gap),
                value - gap,
                smoothed.k(),
                ParetoSmoothing.logSum(terms),
                variance(surprises),
                1 / (squares * count),
                noiseShare,
                pull / count);
    }

    /**
     * Of a datum that the posterior never saw. If its noise is small, the draws end before the tails of its prediction do.
     * A normal with their moments goes on, but misses any skew. So the milder of the two verdicts holds.
     */
    RowFit checked() {
        int count = surprises.length;
        double[] gaps = new double[count];
        Arrays.setAll(gaps, s -> surprises[s] * scales[s]);
        double gap = mean(gaps);
        double variance = variance(gaps);
        Mixture smooth = new Mixture();
        for (int s = 0; s < count; s += 1 + count / MOST_SCALES) {
            law.addTo(smooth, 0, gap, variance, scales[s]);
        }
        double[] equal = new double[count];
        Arrays.fill(equal, -Math.log(count));
        double ofDraws = score(equal, gap);
        double score = Math.abs(ofDraws) < Math.abs(smooth.score()) ? ofDraws : smooth.score();
        return new RowFit(row, score, value - gap, Double.NaN, Double.NaN, 0, 1, noiseShare, 1);
    }

    private double score(double[] logWeights, double gap) {
        double side = gap < 0 ? -1 : 1;
        double[] tails = new double[surprises.length];
        for (int s = 0; s < tails.length; s++) {
            tails[s] = logWeights[s] + law.logTail(side * surprises[s]);
        }
        return side * NormalTail.score(ParetoSmoothing.logSum(tails));
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double each : values) {
            sum += each;
        }
        return sum / values.length;
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double each : values) {
            sum += (each - mean) * (each - mean);
        }
        return sum / values.length;
    }
}
