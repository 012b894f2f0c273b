package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.driver.spark.Shared;
import io.infgmc.fit.LeaveOneOut;
import io.infgmc.fit.Outlier;
import io.infgmc.fit.PointwiseTask;
import io.infgmc.fit.RowFit;
import io.infgmc.geometry.Geometry;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How each datum of a finished run compares with the others. */
record DataFit(List<FitRow> rows, Summary.@Nullable Loo loo, List<Outlier> outliers) {
    /** Past this, ArviZ too warns that a row's part of the elpd is unreliable. */
    private static final double HIGH_K = 0.7;

    /** Of SMC's particles, the share that is taken as effective if one population gives no estimate. */
    private static final double USUAL_EFFICIENCY = 0.25;

    /** Also writes the pointwise groups. */
    static DataFit of(Summaries run, Cluster cluster) {
        Observations data = run.problem().observations().orElseThrow();
        DrawStore store = run.marginals().store();
        int draws = run.marginals().draws();
        PointwiseTask task = new PointwiseTask(store, draws, run.settings().seed(), efficiency(run));
        List<RowFit> fits = new PointwiseJob(task, data).run(cluster);
        if (run.settings().isEnsemble()) {
            // Leaving a row out reweights exact draws, or takes solves that such a run cannot spare.
            double[] none = new double[data.count()];
            Arrays.fill(none, Double.NaN);
            return new DataFit(rows(run, List.of(), none), null, List.of());
        }
        LeaveOneOut.Found found;
        try (Shared<LeaveOneOut> shared = cluster.share(new LeaveOneOut(
                run.outcome().kernel().local(),
                run.outcome().kernel().priorBased()
                        ? Geometry.NONE
                        : run.outcome().subspace(),
                new ArrayList<>(fits),
                effectiveDraws(run),
                run.marginals().medians(),
                spreads(run)))) {
            found = cluster.solve(
                            "leave one out",
                            List.of(draws),
                            (target, count) -> shared.value().run(target, store, count))
                    .get(0);
        }
        List<RowFit> fitted =
                fits.stream().filter(fit -> data.role(fit.row()) == Role.FIT).toList();
        return new DataFit(rows(run, fitted, found.residuals()), loo(fitted, found), found.outliers());
    }

    private static double ess(Marginal marginal) {
        return Math.pow(marginal.sd() / marginal.mcseMean(), 2);
    }

    private static double allDraws(Summaries run) {
        return (double) run.settings().chains() * run.marginals().draws();
    }

    /** As ArviZ has it, so that both fit the same tail: the mean over all that the group {@code posterior} holds. */
    private static double efficiency(Summaries run) {
        if (run.settings().isSmc()
                || run.settings().isNested()
                || run.settings().chains() == 1) {
            return 1;
        }
        return run.marginals().quantities().stream()
                .filter(quantity -> quantity.variable() != Variable.MISFIT)
                .mapToDouble(quantity -> ess(quantity.marginal()) / allDraws(run))
                .map(share -> share > 0 && Double.isFinite(share) ? share : 1)
                .average()
                .orElse(1);
    }

    /** A few populations estimate each row's too roughly, so SMC's rows share one. A constant row takes the misfit's. */
    private static double[] effectiveDraws(Summaries run) {
        Settings settings = run.settings();
        List<Quantity> predictions = run.marginals().quantities().stream()
                .filter(quantity -> quantity.variable() == Variable.PREDICTED)
                .toList();
        double shared;
        if (settings.isSmc()) {
            double median =
                    Summaries.spread(run.marginals().freeNodes(), DataFit::ess).median();
            shared = Double.isNaN(median) ? USUAL_EFFICIENCY * allDraws(run) : Math.min(median, allDraws(run));
        } else {
            shared = run.marginals().misfit().essBulk();
        }
        return predictions.stream()
                .mapToDouble(row -> settings.isSmc() || !row.varies() ? shared : row.essBulk())
                .toArray();
    }

    private static double[] spreads(Summaries run) {
        List<Marginal> numbers = run.marginals().of(Variable.UNKNOWNS);
        double[] spreads = new double[numbers.size()];
        Arrays.setAll(spreads, k -> {
            Distribution prior =
                    run.problem().parameterization().unknowns().get(k).prior();
            return (prior.normalOf(numbers.get(k).q95())
                            - prior.normalOf(numbers.get(k).q5()))
                    / (2 * StandardNormal.quantile(0.95));
        });
        return spreads;
    }

    private static List<FitRow> rows(Summaries run, List<RowFit> fitted, double[] looResiduals) {
        Problem problem = run.problem();
        Observations data = problem.observations().orElseThrow();
        double[] sds = problem.noiseSds(run.marginals().medians());
        List<Marginal> predicted = run.marginals().of(Variable.PREDICTED);
        double[] shapes = new double[data.count()];
        Arrays.fill(shapes, Double.NaN);
        fitted.forEach(fit -> shapes[fit.row()] = fit.paretoK());
        return IntStream.range(0, data.count())
                .mapToObj(row -> new FitRow(
                        data.name(row),
                        data.role(row),
                        data.value(row),
                        sds[row],
                        predicted.get(row).mean(),
                        predicted.get(row).sd(),
                        data.role(row) == Role.FORECAST
                                ? Double.NaN
                                : (data.value(row) - predicted.get(row).mean()) / sds[row],
                        looResiduals[row],
                        shapes[row]))
                .toList();
    }

    private static Summary.Loo loo(List<RowFit> fitted, LeaveOneOut.Found found) {
        double elpd = fitted.stream().mapToDouble(RowFit::logDensity).sum();
        double squares = fitted.stream()
                .mapToDouble(fit -> Math.pow(fit.logDensity() - elpd / fitted.size(), 2))
                .sum();
        int high = (int) fitted.stream().filter(fit -> fit.paretoK() > HIGH_K).count();
        return new Summary.Loo(elpd, Math.sqrt(squares), high, found.linearised(), found.limit(), found.suspect());
    }
}
