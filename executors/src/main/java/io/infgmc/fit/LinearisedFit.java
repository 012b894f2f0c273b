package io.infgmc.fit;

import io.infgmc.fit.Projection.Prediction;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.problem.RowNoise;
import io.infgmc.unknown.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts each row from the other fitted ones in a {@link Linearisation}. The least known of the numbers that scale a
 * row's noise is integrated out, since an outlier raises it and so hides. Student's t noise stands as it is in the row
 * that is predicted, and as Gaussian noise of the same pull in the others.
 */
final class LinearisedFit {
    /** A noise level whose posterior sd is a smaller share of it is taken as known. */
    private static final double WELL_KNOWN = 0.02;

    /** The integral over a level ends where the logarithm of a term is this far below that of the sum. */
    private static final double NEGLIGIBLE = 8;

    private static final int EVEN_STEPS = 8;
    private static final int MOST_STEPS = 40;
    private static final double GROWTH = 1.25;

    /** In the normal of a level's prior. */
    private static final double LONGEST_STEP = 0.5;

    /** Past so many multiplications for each value of all levels, they are all taken as known. */
    private static final double MOST_WORK = 1e9;

    private static final int KNOWN = -1;

    private final Problem problem;
    private final Linearisation linear;
    private final Projection.Rows rows;
    private final NoiseLaw law;
    private final double[] numbers;
    private final double[] spreads;
    private final Projection atMedians;

    /** By row: the unknown number that is integrated out. */
    private final int[] integrated;

    private final List<RowFit> remaining;
    private final List<Integer> leftOut = new ArrayList<>();

    /**
     * @param numbers the posterior medians of all unknown numbers
     * @param spreads the posterior sds of their normals
     */
    LinearisedFit(Problem problem, Linearisation linear, List<RowFit> fits, double[] numbers, double[] spreads) {
        this.problem = problem;
        this.linear = linear;
        this.numbers = numbers;
        this.spreads = spreads;
        Observations data = problem.observations().orElseThrow();
        RowNoise noise = new RowNoise(data);
        List<RowFit> checked =
                fits.stream().filter(fit -> data.role(fit.row()) == Role.CHECK).toList();
        rows = new Projection.Rows(
                noise,
                fits.stream().filter(fit -> data.role(fit.row()) == Role.FIT).toList(),
                checked,
                checked.stream().map(fit -> noise.given(fit.row())).toList());
        law = NoiseLaw.of(noise.law());
        remaining = new ArrayList<>(fits);
        atMedians = projection(problem.noiseSds(numbers));
        integrated = leastKnown(data.count(), noise);
    }

    private int[] leastKnown(int count, RowNoise noise) {
        int[] chosen = new int[count];
        Arrays.fill(chosen, KNOWN);
        int levels = noise.levels().unknowns().size();
        double columns = linear.columns().size();
        if (levels * (count + columns) * columns * columns > MOST_WORK) {
            return chosen;
        }
        double[] sds = problem.noiseSds(numbers);
        double[] doubts = new double[count];
        for (int number = numbers.length - levels; number < numbers.length; number++) {
            double[] raised = sdsAt(number, prior(number).normalOf(numbers[number]) + spreads[number]);
            for (int row = 0; row < count; row++) {
                double doubt = raised[row] / sds[row] - 1;
                if (doubt > Math.max(WELL_KNOWN, doubts[row])) {
                    doubts[row] = doubt;
                    chosen[row] = number;
                }
            }
        }
        return chosen;
    }

    private Distribution prior(int number) {
        return problem.parameterization().unknowns().get(number).prior();
    }

    private double[] sdsAt(int number, double normal) {
        double[] changed = numbers.clone();
        changed[number] = prior(number).value(normal);
        return problem.noiseSds(changed);
    }

    private Projection projection(double[] sds) {
        double[] gaussian = sds.clone();
        rows.fitted().forEach(fit -> gaussian[fit.row()] /= Math.sqrt(fit.weight()));
        Projection projection = new Projection(linear, rows, gaussian);
        leftOut.forEach(projection::leaveOut);
        return projection;
    }

    /** From now on, a fitted row neither predicts nor is predicted. */
    void leaveOut(int row) {
        leftOut.add(row);
        atMedians.leaveOut(row);
        remaining.removeIf(fit -> fit.row() == row);
    }

    /** By row. That of a forecast, or of a row that is left out, is empty. */
    Mixture[] predictions() {
        Mixture[] mixtures =
                Stream.generate(Mixture::new).limit(integrated.length).toArray(Mixture[]::new);
        IntStream.of(integrated).distinct().forEach(number -> {
            List<RowFit> own = remaining.stream()
                    .filter(fit -> integrated[fit.row()] == number)
                    .toList();
            if (number == KNOWN) {
                add(mixtures, own, atMedians, problem.noiseSds(numbers), 0);
            } else {
                integrate(mixtures, own, number);
            }
        });
        return mixtures;
    }

    /** Walks from the median both ways. Without a gross outlier the level is far lower, so the steps grow. */
    private void integrate(Mixture[] mixtures, List<RowFit> own, int number) {
        double median = prior(number).normalOf(numbers[number]);
        double first = Math.min(LONGEST_STEP, spreads[number]);
        for (int side = -1; side <= 1; side += 2) {
            double edge = median;
            double step = first;
            boolean counts = true;
            for (int k = 0; counts && k < MOST_STEPS; k++) {
                step = k < EVEN_STEPS ? step : Math.min(LONGEST_STEP, GROWTH * step);
                double normal = edge + side * step / 2;
                double[] sds = sdsAt(number, normal);
                counts = add(mixtures, own, projection(sds), sds, Math.log(step) - 0.5 * normal * normal);
                edge += side * step;
            }
        }
    }

    /** Returns whether this value of the level counted for any row. */
    private boolean add(Mixture[] mixtures, List<RowFit> own, Projection projection, double[] sds, double logPrior) {
        boolean[] wanted = new boolean[sds.length];
        own.forEach(fit -> wanted[fit.row()] = true);
        Prediction[] predictions = projection.predictions(wanted);
        double logJoint = logPrior + projection.logEvidence();
        Observations data = problem.observations().orElseThrow();
        boolean counts = false;
        for (RowFit fit : own) {
            double gap = predictions[fit.row()].gap();
            double variance = predictions[fit.row()].variance();
            double scale = sds[fit.row()] * fit.noiseShare();
            double logWeight = logJoint
                    + (data.role(fit.row()) == Role.FIT ? 0.5 * (gap * gap / variance + Math.log(variance)) : 0);
            Mixture mixture = mixtures[fit.row()];
            if (Double.isFinite(logWeight)) {
                counts |= mixture.counts(logWeight, gap / Math.sqrt(variance), NEGLIGIBLE);
                law.addTo(mixture, logWeight, gap, Math.max(0, variance - scale * scale / fit.weight()), scale);
            }
        }
        return counts;
    }
}
