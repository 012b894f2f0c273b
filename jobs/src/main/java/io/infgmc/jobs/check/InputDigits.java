package io.infgmc.jobs.check;

import io.infgmc.jobs.check.Finding.Verdict;
import io.infgmc.jobs.config.model.OwnProblem;
import io.infgmc.jobs.config.model.OwnProblem.Rounding;
import io.infgmc.linalg.Dense;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds slots in a solver's input files that are too narrow for the field. It takes no solve. */
public final class InputDigits {
    /** In prior sds. Differences take steps of about a hundredth of one, which this leaves good to a percent. */
    private static final double MOST_STEP = 1e-4;

    /** In prior sds. Past this the solver sees only a few dozen values. */
    private static final double USELESS_STEP = 0.1;

    /** Of the prior. They give each value's spread to within about a fifth. */
    private static final int DRAWS = 12;

    private InputDigits() {}

    public static Finding of(Problem problem, OwnProblem files, long seed) {
        List<double[]> fields = priorDraws(problem, seed);
        double[] sds = IntStream.range(0, fields.get(0).length)
                .mapToDouble(node -> sd(fields, node))
                .toArray();
        Set<String> coarse = new HashSet<>();
        String worst = "";
        double worstShare = 0;
        for (double[] field : fields) {
            for (Rounding slot : files.roundings(field)) {
                double share = sds[slot.node()] == 0 ? 0 : slot.step() / sds[slot.node()];
                if (share > MOST_STEP) {
                    coarse.add(slot.place());
                }
                if (share > worstShare) {
                    worst = slot.place();
                    worstShare = share;
                }
            }
        }
        if (coarse.isEmpty()) {
            return new Finding(
                    "Slots", Verdict.PASSED, "each is finer than " + Finding.figure(MOST_STEP) + " of its prior sd");
        }
        String how = Double.isInfinite(worstShare)
                ? "cannot hold every value of its prior"
                : String.format(Locale.ROOT, "moves in steps of %.2g of its prior sd", worstShare);
        return new Finding(
                "Slots",
                worstShare > USELESS_STEP ? Verdict.FAILED : Verdict.WARNING,
                coarse.size() + " too narrow. The worst, " + worst + ", " + how
                        + ". Widen them to 13 characters or more.");
    }

    private static List<double[]> priorDraws(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Covariance covariance = problem.prior().open();
        FieldMap map = problem.parameterization().field().open();
        List<double[]> fields = new ArrayList<>();
        for (int k = 0; k < DRAWS; k++) {
            double[] sampled = new double[problem.dimension()];
            covariance.draw(random, sampled);
            Dense.addScaled(1, problem.prior().mean(), sampled);
            fields.add(map.at(problem.parameterization().withNumbers(sampled))
                    .values()
                    .clone());
        }
        return fields;
    }

    /** From differences of the draws, so that it is exactly 0 where they are all the same. */
    private static double sd(List<double[]> fields, int node) {
        double squares = 0;
        for (int k = 1; k < fields.size(); k++) {
            squares += Math.pow(fields.get(k)[node] - fields.get(k - 1)[node], 2);
        }
        return Math.sqrt(squares / (2 * (fields.size() - 1)));
    }
}
