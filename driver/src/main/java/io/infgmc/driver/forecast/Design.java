package io.infgmc.driver.forecast;

import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.error.BadInputException;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.store.fs.Folder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Which of some candidate measurements would most narrow a forecast. The candidates are solved at the forecast's draws, and
 * those solves are kept, so that another question about the same candidates costs none.
 */
public final class Design implements AutoCloseable {
    /** The driver holds a few square matrices of this size. */
    public static final int MOST_CANDIDATES = 2000;

    /** Fewer draws tell too little of a covariance, and nothing of its error. */
    private static final int FEWEST_DRAWS = 64;

    private static final int DIGEST_LENGTH = 12;

    /**
     * One measurement, in the order chosen.
     *
     * @param candidate its row among the candidates
     * @param varianceRemoved the share of the forecast's variance that it and those before it would remove
     * @param isClear whether it removes more than chance would make some candidate seem to; if not, it adds nothing
     */
    public record Choice(int candidate, String name, double varianceRemoved, boolean isClear) {}

    /**
     * What is asked.
     *
     * @param noiseSds of each candidate's measurement, whose errors are independent
     * @param count how many to choose
     * @param rows the names of the forecast's rows to narrow; none for all
     */
    public record Question(Scenario candidates, double[] noiseSds, int count, List<String> rows) {}

    private final StoredForecast forecast;
    private final Question question;
    private final double[] weights;
    private final Forecast candidates;

    private Design(StoredForecast forecast, Question question, boolean replaces) {
        this.forecast = forecast;
        this.question = question;
        requireSound(question);
        int solved = forecast.selection().total() - forecast.failedSolves();
        if (solved < FEWEST_DRAWS) {
            throw new BadInputException("The forecast has " + solved + " draws, and a design needs " + FEWEST_DRAWS
                    + " or more. Make it again with more.");
        }
        weights = weights(forecast, question.rows());
        Folder folder = forecast.folder()
                .resolve(ForecastFolder.CANDIDATES)
                .resolve(question.candidates().definition().substring(0, DIGEST_LENGTH));
        candidates = new Forecast(forecast.run(), folder, question.candidates(), forecast.selection(), replaces);
    }

    /**
     * Claims a folder for the candidates' solves, inside the forecast's. All that can be refused is refused here.
     *
     * @param replaces whether stored solves of these candidates are thrown away
     */
    public static Design open(StoredForecast forecast, Question question, boolean replaces) {
        return new Design(forecast, question, replaces);
    }

    private static void requireSound(Question question) {
        int count = question.candidates().rows().count();
        if (count > MOST_CANDIDATES) {
            throw new BadInputException("There are " + count + " candidates, and the limit is " + MOST_CANDIDATES
                    + ". Begin with a coarser grid of them.");
        }
        if (question.count() < 1 || question.count() > count) {
            throw new BadInputException("Cannot choose " + question.count() + " of " + count + " candidates. Choose"
                    + " from 1 to " + count + ".");
        }
        if (!question.candidates().travelRows().isEmpty()) {
            throw new BadInputException("The candidate "
                    + question.candidates()
                            .rows()
                            .name(question.candidates().travelRows().get(0))
                    + " is a travel time, which a run cannot take as data. Remove it.");
        }
        if (question.noiseSds().length != count
                || !Arrays.stream(question.noiseSds()).allMatch(sd -> sd > 0 && Double.isFinite(sd * sd))) {
            throw new BadInputException("Give each of the " + count + " candidates a positive, finite noise sd.");
        }
    }

    /** Variances of one quantity add up. Those of different quantities cannot, so each quantity counts the same. */
    private static double[] weights(StoredForecast forecast, List<String> wanted) {
        Observations rows = forecast.rows();
        List<String> names =
                IntStream.range(0, rows.count()).mapToObj(rows::name).toList();
        wanted.stream().filter(name -> !names.contains(name)).findFirst().ifPresent(name -> {
            throw new BadInputException("The forecast has no row \"" + name + "\". Take a name from its summary.csv.");
        });
        double[] sds = forecast.figure("sd");
        List<String> quantities = rows.circumstances()
                .map(each -> each.stream().map(Circumstance::quantity).toList())
                .orElse(names.stream().map(name -> "").toList());
        int[] chosen = IntStream.range(0, sds.length)
                .filter(row -> (wanted.isEmpty() || wanted.contains(names.get(row))) && sds[row] != 0)
                .toArray();
        if (chosen.length == 0) {
            throw new BadInputException("The forecast does not vary, so nothing can narrow it. Choose another.");
        }
        Map<String, Double> totals = new HashMap<>();
        for (int row : chosen) {
            if (!Double.isFinite(sds[row])) {
                throw new BadInputException("In some draws the water from \"" + names.get(row) + "\" never arrives, so"
                        + " that travel time has no variance. Name the other rows with --row.");
            }
            totals.merge(quantities.get(row), sds[row] * sds[row], Double::sum);
        }
        double[] weights = new double[sds.length];
        for (int row : chosen) {
            weights[row] = 1 / totals.getOrDefault(quantities.get(row), Double.NaN);
        }
        return weights;
    }

    /** The folder of the candidates' solves. */
    public Folder heldFolder() {
        return candidates.heldFolder();
    }

    /** Solves the candidates, unless that is done, and chooses among them. Warnings go to the monitor. */
    public List<Choice> execute(JavaSparkContext spark, Monitor monitor) {
        forecast.warnings().forEach(monitor::warn);
        List<Choice> choices = candidates.withDraws(spark, monitor, (cluster, draws, failed) -> {
            failed.warning().forEach(warning -> monitor.warn("Of the candidates, " + warning));
            monitor.progress(Progress.of(Phase.DIAGNOSTICS, 0, 1));
            Covariances covariances = new JointDraws(forecast.stored(), weights, draws).covariances(cluster);
            return new Greedy(covariances, question.noiseSds())
                    .choose(question.count(), question.candidates().rows());
        });
        choices.stream()
                .filter(choice -> !choice.isClear())
                .findFirst()
                .ifPresent(choice -> monitor.warn("From \"" + choice.name()
                        + "\" on, the draws cannot tell what a candidate removes from chance, so it"
                        + " counts as nothing and the order means little. More draws would resolve smaller gains."));
        return choices;
    }

    @Override
    public void close() {
        candidates.close();
    }
}
