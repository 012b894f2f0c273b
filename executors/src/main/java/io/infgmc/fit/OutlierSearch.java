package io.infgmc.fit;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Names the data that the others contradict. A wrong datum makes its neighbours look wrong too. So the worst is named
 * first, and the rest are judged again without it.
 */
final class OutlierSearch {
    /** The share of runs with good data in which chance takes some row past the limit. */
    private static final double FALSE_ALARMS = 0.01;

    /** The share of such runs in which chance takes some row as far out as a suspect. */
    private static final double FALSE_SUSPICIONS = 0.125;

    /** A suspect must move its own prediction by so many posterior sds. A milder pull does no harm, even if it is wrong. */
    private static final double LEAST_PULL = 2;

    /** A suspect lies close to its limit, so its score must be as sure as this. */
    private static final double MOST_DOUBT = 0.25;

    /** Each fitted one takes another pass over the data. */
    private static final int MOST = 20;

    /** The change that leaving out a gross outlier makes to a neighbour is linearised, and trusted to this share. */
    private static final double DOUBT_OF_CHANGE = 0.5;

    /** Two rows whose squared scores differ by less explain a contradiction about as well. */
    private static final double RIVAL = 4;

    /**
     * One row's standing.
     *
     * @param doubt how much of the score may be our own error
     */
    record Standing(int row, double score, double expected, double doubt) {
        double size() {
            return Math.abs(score);
        }
    }

    private final Observations data;
    private final double limit;

    OutlierSearch(Observations data) {
        this.data = data;
        limit = limit(data);
    }

    static double limit(Observations data) {
        return NormalTail.score(Math.log(FALSE_ALARMS / 2 / measured(data)));
    }

    private static int measured(Observations data) {
        return data.count() - data.rows(Role.FORECAST).length;
    }

    /** How often good data would have some row so far out, if the rows' scores were independent. */
    private double chance(Standing standing) {
        return -Math.expm1(measured(data) * Math.log1p(-2 * Math.exp(NormalTail.log(standing.size()))));
    }

    /**
     * The worst fitted row, if it is short of an outlier and yet unlikely, and pulls the fit its way. Among few data, a
     * slip of many noise sds may come to no more than that.
     */
    Optional<Outlier> suspect(List<Standing> standings, IntToDoubleFunction leverageOfRow) {
        return worstFitted(standings)
                .filter(worst -> !isOut(worst) && worst.doubt < MOST_DOUBT && chance(worst) < FALSE_SUSPICIONS)
                .filter(worst -> {
                    double leverage = leverageOfRow.applyAsDouble(worst.row);
                    return worst.score * worst.score * leverage > LEAST_PULL * LEAST_PULL * (1 - leverage);
                })
                .map(worst -> outlier(worst, Optional.empty()));
    }

    private boolean isOut(Standing standing) {
        return standing.size() - standing.doubt > limit;
    }

    /** The worst fitted row. If that is in doubt, the second worst is most likely its neighbour, and no better a choice. */
    Optional<Standing> worstIfOut(List<Standing> standings) {
        return worstFitted(standings).filter(this::isOut);
    }

    /** Leaves the fitted outliers out of the linearised fit, whose predictions are given as they were before. */
    List<Outlier> amongAll(List<Standing> first, LinearisedFit linearised, Mixture[] before) {
        List<Outlier> outliers = new ArrayList<>();
        List<Standing> current = first;
        Optional<Standing> worst = worstIfOut(first);
        while (worst.isPresent() && outliers.size() < MOST) {
            Standing named = worst.get();
            linearised.leaveOut(named.row);
            Mixture[] after = linearised.predictions();
            List<Standing> next = first.stream()
                    .filter(standing -> Double.isFinite(after[standing.row].logWeight()))
                    .map(standing -> moved(standing, before[standing.row], after[standing.row]))
                    .toList();
            outliers.add(outlier(named, rival(named, current, after)));
            current = next;
            worst = worstFitted(current.stream().filter(this::isOut).toList());
        }
        outliers.addAll(amongChecked(current));
        return outliers;
    }

    List<Outlier> amongChecked(List<Standing> standings) {
        return standings.stream()
                .filter(standing -> data.role(standing.row) == Role.CHECK && isOut(standing))
                .sorted(Comparator.comparingDouble(Standing::size).reversed())
                .map(standing -> outlier(standing, Optional.empty()))
                .toList();
    }

    private Optional<Standing> worstFitted(List<Standing> standings) {
        return standings.stream()
                .filter(standing -> data.role(standing.row) == Role.FIT && !Double.isNaN(standing.score))
                .max(Comparator.comparingDouble(Standing::size));
    }

    private static Standing moved(Standing standing, Mixture before, Mixture after) {
        double change = after.gap() - before.gap();
        return new Standing(
                standing.row,
                standing.score + after.score() - before.score(),
                standing.expected - change,
                standing.doubt + DOUBT_OF_CHANGE * Math.abs(change) / after.sd());
    }

    /** A row that was nearly as far out as the named one, and is not without it. */
    private Optional<Standing> rival(Standing named, List<Standing> standings, Mixture[] after) {
        return worstFitted(standings.stream()
                .filter(other -> other.row != named.row
                        && other.size() * other.size() > named.size() * named.size() - RIVAL
                        && Math.abs(after[other.row].score()) < limit / 2)
                .toList());
    }

    private Outlier outlier(Standing standing, Optional<Standing> rival) {
        int row = standing.row;
        return new Outlier(
                row,
                data.name(row),
                data.role(row).label(),
                data.value(row),
                standing.expected,
                standing.score,
                chance(standing),
                rival.map(other -> data.name(other.row)).orElse(null));
    }
}
