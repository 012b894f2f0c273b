package io.infgmc.jobs.check;

import io.infgmc.error.NumericalFailure;
import io.infgmc.jobs.check.Finding.Verdict;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A solver that notes the last decimal place of each prediction, to find outputs that are printed with too few digits. */
final class Resolution implements Solver {
    /** In noise sds. Rounding to this step adds a thousandth to the noise's variance. */
    private static final double MOST_STEP = 0.1;

    /** In noise sds. Past this, rounding alone can be a misfit of one sd. */
    private static final double USELESS_STEP = 2;

    /** A double holds every decimal number of so many digits. */
    private static final MathContext DIGITS = new MathContext(15);

    private final Solver solver;
    private final int[] mostPlaces;
    private final double[] first;
    private final boolean[] varies;

    Resolution(Solver solver, int outputs) {
        this.solver = solver;
        mostPlaces = new int[outputs];
        first = new double[outputs];
        varies = new boolean[outputs];
        Arrays.fill(mostPlaces, Integer.MIN_VALUE);
        Arrays.fill(first, Double.NaN);
    }

    @Override
    public Evaluation evaluate(double[] field) {
        Evaluation evaluation = solver.evaluate(field);
        double[] predicted = evaluation.predicted();
        for (int row = 0; row < first.length; row++) {
            double value = predicted[row];
            first[row] = Double.isNaN(first[row]) ? value : first[row];
            varies[row] |= value != first[row];
            if (value != 0 && Double.isFinite(value)) {
                int places = new BigDecimal(value, DIGITS).stripTrailingZeros().scale();
                mostPlaces[row] = Math.max(mostPlaces[row], places);
            }
        }
        return evaluation;
    }

    /** Solves for the digits alone. */
    void observe(double[] field) {
        try {
            evaluate(field);
        } catch (NumericalFailure expected) {
            // The other fields must do.
        }
    }

    @Override
    public void anchor(double[] field) {
        solver.anchor(field);
    }

    /** Empty unless a fitted output is too coarse. One that never changed may be exact with few digits. */
    Optional<Finding> finding(Observations data) {
        int count = 0;
        int worst = 0;
        double worstShare = 0;
        for (int row : data.rows(Role.FIT)) {
            double share = varies[row] ? step(row) / data.sd(row) : 0;
            // A step of exactly the limit passes, however the division rounds.
            count += share > 1.001 * MOST_STEP ? 1 : 0;
            if (share > worstShare) {
                worst = row;
                worstShare = share;
            }
        }
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                "Output digits",
                worstShare > USELESS_STEP ? Verdict.FAILED : Verdict.WARNING,
                String.format(
                        Locale.ROOT,
                        "too coarse in %d of the fitted outputs. The worst, %s, comes in steps of %s, which is %.2g of"
                                + " its noise sd. Have the solver print more digits.",
                        count,
                        data.name(worst),
                        Finding.figure(step(worst)),
                        worstShare)));
    }

    private double step(int row) {
        return Math.pow(10, -mostPlaces[row]);
    }
}
