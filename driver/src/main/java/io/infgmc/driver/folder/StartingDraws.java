package io.infgmc.driver.folder;

import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.problem.Problem;
import io.infgmc.store.fs.Folder;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The draws of another run at which chains begin, for {@code sampler.start-run}. */
public final class StartingDraws {
    private StartingDraws() {}

    /** One sampled vector for each group of chains, end to end. They are spread evenly over that run's draws. */
    public static double[] read(Settings settings, Problem problem) {
        String where = Key.START_RUN.path() + " = " + settings.text(Key.START_RUN);
        RunFolder run;
        int draws;
        try {
            run = RunFolder.open(Folder.of(settings.text(Key.START_RUN)));
            draws = run.requireSummary().draws();
        } catch (BadInputException e) {
            throw new BadInputException(where + ": " + e.getMessage(), e);
        }
        if (!run.manifest().problem().matches(problem)) {
            throw new BadInputException(where + " has other data or another prior than this run. Name a run of the same"
                    + " problem, or give one field as sampler.start-file.");
        }
        long total = (long) run.layout().chains() * draws;
        int starts = settings.groups();
        if (total < starts) {
            throw new BadInputException(where + " has " + total + " draws, and this run needs " + starts
                    + " different starts. Lower sampler.chains.");
        }
        int each = run.layout().blockDraws();
        return LongStream.rangeClosed(1, starts)
                .map(start -> start * total / starts - 1)
                .mapToObj(draw -> run.block((int) (draw / draws), (int) (draw % draws / each))
                        .get((int) (draw % draws % each))
                        .sampled())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
