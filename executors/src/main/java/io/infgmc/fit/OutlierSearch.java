package io.infgmc.fit;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Names the data that the others contradict. A wrong datum makes its neighbours look wrong too. So the worst is named
 * first, and the rest are judged again without it.
 */
final class OutlierSearch {
    /** The share of runs with good data in which chance takes some row past the limit. */
    private static final double FALSE_ALARMS = 0.01;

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
        int measured = data.count() - data.rows(Role.FORECAST).length;
        return NormalTail.score(Math.log(FALSE_ALARMS / 2 / measured));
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
                rival.map(other -> data.name(other.row)).orElse(null));
    }
}
