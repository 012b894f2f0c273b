package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.fit.Outlier;
import io.infgmc.posterior.PriorPredictive;
import io.infgmc.prior.transform.Levels;
import io.infgmc.problem.Problem;
import io.infgmc.store.Json;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.unknown.Unknown;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Makes and writes the summary of a run. */
public record Summaries(Problem problem, Settings settings, Outcome outcome, Marginals marginals) {
    /** This may take Hessians, so {@link #write} is given it. */
    public Verdict verdict() {
        if (settings.isEnsemble()) {
            return Verdict.APPROXIMATE;
        }
        return settings.isSmc()
                ? PopulationVerdict.of(problem, settings, outcome, marginals)
                : new ChainVerdict(problem, settings, outcome, marginals).verdict();
    }

    public void write(Verdict verdict, Cluster cluster, Folder folder) {
        long seed = settings.seed();
        FitCheck fit = new FitCheck(
                problem,
                () -> cluster.solve("predict from the prior", List.of(seed), PriorPredictive::surprises)
                        .get(0));
        Optional<DataFit> data = problem.observations().map(present -> DataFit.of(this, cluster));
        Summary summary = summary(verdict, fit, data);
        data.ifPresent(found -> FitTable.write(folder, found.rows()));
        NodeTable.write(folder, marginals.of(Variable.FIELD), problem.nodes());
        levels().ifPresent(levels -> ClassTable.write(
                folder, ClassTable.shares(cluster, marginals.store(), marginals.draws(), levels), problem.nodes()));
        folder.writeText(Summary.NAME, Json.write(summary));
    }

    private Optional<Levels> levels() {
        return problem.parameterization()
                .field()
                .transform()
                .filter(Levels.class::isInstance)
                .map(Levels.class::cast);
    }

    private Map<String, UnknownSummary> unknowns() {
        Map<String, UnknownSummary> byKey = new LinkedHashMap<>();
        List<Marginal> found = marginals.of(Variable.UNKNOWNS);
        for (Unknown unknown : problem.parameterization().unknowns()) {
            byKey.put(unknown.key(), UnknownSummary.of(found.get(byKey.size()), unknown.prior()));
        }
        return byKey;
    }

    private double @Nullable [] noiseSds() {
        boolean unknown = problem.parameterization().firstOfNoise() < problem.dimension();
        return unknown ? problem.noiseSds(marginals.medians()) : null;
    }

    private Summary summary(Verdict verdict, FitCheck fit, Optional<DataFit> data) {
        List<Outlier> outliers = data.map(DataFit::outliers).orElse(List.of());
        List<String> warnings = new ArrayList<>(verdict.faults());
        fit.warning(marginals.fitted(problem)).ifPresent(warnings::add);
        OutlierWarning.of(outliers).ifPresent(warnings::add);
        data.map(DataFit::loo)
                .map(Summary.Loo::suspect)
                .map(OutlierWarning::ofSuspect)
                .ifPresent(warnings::add);
        warnings.addAll(Cautions.of(problem, settings, outcome, marginals));
        warnings.addAll(outcome.notices());
        Evidence evidence = Evidence.of(outcome.logEvidences());
        List<Quantity> nodes = marginals.freeNodes();
        return new Summary(
                settings.text(Key.METHOD),
                settings.isEnsemble() ? "none" : Kernels.shownName(settings, outcome.kernel()),
                settings.chains(),
                outcome.draws(),
                problem.parameterization().nodes(),
                verdict.faults().isEmpty(),
                settings.isEnsemble(),
                warnings,
                outcome.sampling().acceptance(),
                outcome.step(),
                (double) outcome.sampling().leapfrogSteps() / outcome.sampling().iterations(),
                outcome.coarseForces(),
                outcome.liftedRank().stream().boxed().findAny().orElse(null),
                rank(outcome),
                spread(nodes, Marginal::essBulk),
                spread(nodes, Marginal::essTail),
                spread(nodes, Marginal::rHat).max(),
                verdict.rHatLimit(),
                verdict.nested(),
                evidence.log(),
                evidence.standardError(),
                settings.isSmc()
                        ? spread(nodes, m -> Math.pow(m.sd() / m.mcseMean(), 2)).median()
                        : Double.NaN,
                outcome.warmup().failures() + outcome.sampling().failures(),
                outcome.sampling().divergences(),
                new Summary.Solves(
                        outcome.warmup().solves(),
                        outcome.sampling().solves(),
                        outcome.longestPath().orElse(null)),
                outcome.seconds(),
                marginals.misfit(),
                marginals.of(Variable.SUBSPACE),
                marginals.of(Variable.PREDICTED),
                outliers,
                data.map(DataFit::loo).orElse(null),
                unknowns(),
                noiseSds(),
                levels().map(Levels::values).orElse(null),
                outcome.subspace().eigenvalues(),
                outcome.rounds(),
                outcome.stages());
    }

    /** Undefined as a whole if any one figure is. */
    static Summary.Spread spread(List<Quantity> quantities, ToDoubleFunction<Marginal> figure) {
        double[] sorted = quantities.stream()
                .map(Quantity::marginal)
                .mapToDouble(figure)
                .sorted()
                .toArray();
        int last = sorted.length - 1;
        return Double.isNaN(sorted[last])
                ? new Summary.Spread(Double.NaN, Double.NaN, Double.NaN)
                : new Summary.Spread(sorted[0], 0.5 * (sorted[last / 2] + sorted[(last + 1) / 2]), sorted[last]);
    }

    private static @Nullable Integer rank(Outcome outcome) {
        return switch (outcome.kernel().type().metric()) {
            case GLOBAL -> Integer.valueOf(outcome.subspace().rank());
            case LOCAL -> Integer.valueOf(outcome.kernel().local().truncation().maxRank());
            case PRIOR, FULL -> null;
        };
    }
}
