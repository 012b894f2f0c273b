package io.infgmc.fit;

import io.infgmc.fit.OutlierSearch.Standing;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Observations;
import io.infgmc.store.DrawStore;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles each row's residual, by linearising the model where the draws cannot be reweighted, and names the outliers.
 *
 * @param informed the run's subspace, or none if the data did not choose it
 * @param fits of all rows but the forecasts; the fitted ones ascend
 * @param effectiveDraws of each row's prediction
 * @param numbers the posterior medians of the unknown numbers
 * @param spreads the posterior sds of their normals
 */
public record LeaveOneOut(
        LocalGeometry local,
        Geometry informed,
        List<RowFit> fits,
        double[] effectiveDraws,
        double[] numbers,
        double[] spreads)
        implements Serializable {
    /** A row must pass the limit by so many of its Monte Carlo errors. */
    private static final double ERRORS = 2;

    /**
     * What was found.
     *
     * @param residuals by row; NaN for a forecast
     * @param limit the size of a residual that chance seldom gives any row
     * @param suspect the worst fitted row, if it is unlikely but no outlier
     * @param linearised how many rows the draws could not be reweighted for
     */
    public record Found(
            double[] residuals,
            double limit,
            int linearised,
            List<Outlier> outliers,
            @Nullable Outlier suspect) implements Serializable {}

    /** Solves the model only if some row needs it. */
    public Found run(Target target, DrawStore store, int draws) throws IOException {
        Observations data = target.problem().observations().orElseThrow();
        double limit = OutlierSearch.limit(data);
        int heavy = (int) fits.stream().filter(fit -> !fit.canBeReweighted()).count();
        List<Standing> standings = new ArrayList<>();
        fits.forEach(fit -> standings.add(standing(fit.row(), fit.score(), fit.expected(), fit.usefulShare())));
        OutlierSearch search = new OutlierSearch(data);
        List<Outlier> outliers = new ArrayList<>();
        if (heavy > 0 || search.worstIfOut(standings).isPresent()) {
            Linearisation linear = Linearisation.of(target, store, draws, local, informed);
            LinearisedFit linearised = new LinearisedFit(target.problem(), linear, fits, numbers, spreads);
            Mixture[] predictions = linearised.predictions();
            for (int k = 0; k < fits.size(); k++) {
                int row = fits.get(k).row();
                if (!fits.get(k).canBeReweighted()) {
                    standings.set(
                            k, standing(row, predictions[row].score(), data.value(row) - predictions[row].gap(), 1));
                }
            }
            outliers.addAll(search.amongAll(standings, linearised, predictions));
        } else {
            outliers.addAll(search.amongChecked(standings));
        }
        double[] residuals = new double[data.count()];
        Arrays.fill(residuals, Double.NaN);
        standings.forEach(standing -> residuals[standing.row()] = standing.score());
        double[] leverages = new double[data.count()];
        fits.forEach(fit -> leverages[fit.row()] = fit.leverage());
        return new Found(
                residuals,
                limit,
                heavy,
                outliers,
                search.suspect(standings, row -> leverages[row]).orElse(null));
    }

    /** The error is that of a difference from a mean over an sd, if so many independent draws gave both. */
    private Standing standing(int row, double score, double expected, double usefulShare) {
        double error = Math.sqrt((1 + score * score / 2) / (effectiveDraws[row] * usefulShare));
        return new Standing(row, score, expected, ERRORS * error);
    }
}
