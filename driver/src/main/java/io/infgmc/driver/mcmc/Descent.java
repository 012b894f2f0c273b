package io.infgmc.driver.mcmc;

import io.infgmc.chain.Deadline;
import io.infgmc.driver.session.Hessians;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.subspace.Curvatures;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.optimize.GaussNewton;
import io.infgmc.optimize.Iterate;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the unfinished starts by Gauss-Newton. A slow model takes one step in each Spark job, so that its finite
 * differences can use all executors and it is checkpointed between steps. A quick one takes many. The results are the
 * same.
 */
record Descent(Session session, Journal journal, double tolerance, int iterations) {
    private static final double BATCH_SECONDS = 2;

    /** A model is quick if one job of single steps takes under this share of the time that a batch may. */
    private static final double QUICK_SHARE = 0.25;

    private static final int MOST_WAVES = 64;

    void run() throws IOException {
        List<Iterate> starts = journal.state().starts;
        double seconds = Math.min(BATCH_SECONDS, session.settings().number(Key.CHECKPOINT_SECONDS) / 2);
        int waves = 1;
        boolean quick = false;
        while (true) {
            List<Integer> batch = IntStream.range(0, starts.size())
                    .filter(k -> !starts.get(k).finished())
                    .limit((long) waves * session.cluster().slots())
                    .boxed()
                    .toList();
            if (batch.isEmpty()) {
                // Weighing the starts takes one more at each.
                journal.requireBudgetForHessians(starts.size(), Hessians::local);
                return;
            }
            journal.requireBudgetForHessians(batch.size(), Hessians::ofStarts);
            List<Iterate> before = batch.stream().map(starts::get).toList();
            Deadline clock = Deadline.never();
            List<Iterate> after = quick ? manySteps(before, seconds / waves) : oneStep(before);
            IntStream.range(0, batch.size()).forEach(k -> starts.set(batch.get(k), after.get(k)));
            // A budget is looked at between jobs.
            quick |= clock.elapsedSeconds() < QUICK_SHARE * seconds
                    && !session.settings().isSet(Key.MAX_SOLVES);
            waves = clock.elapsedSeconds() < BATCH_SECONDS ? Math.min(2 * waves, MOST_WAVES) : waves;
            journal.advanced();
        }
    }

    private List<Iterate> oneStep(List<Iterate> starts) {
        double closeEnough = tolerance;
        int mostSteps = iterations;
        return new Curvatures(session.cluster(), session.problem())
                .collect(
                        "fit starts",
                        starts,
                        (target, iterate) -> iterate.field(),
                        session.hessians().ofStarts(),
                        session.problem().prior().mean(),
                        (target, iterate, curvature) -> new GaussNewton(target, closeEnough)
                                .step(iterate, curvature)
                                .within(mostSteps));
    }

    private List<Iterate> manySteps(List<Iterate> starts, double seconds) {
        double closeEnough = tolerance;
        int mostSteps = iterations;
        LocalGeometry local = session.hessians().ofStarts();
        return session.cluster().solve("fit starts", starts, (target, start) -> {
            Deadline deadline = Deadline.after(seconds);
            target.anchor(target.problem().prior().mean());
            Iterate iterate = start;
            do {
                iterate = new GaussNewton(target, closeEnough)
                        .step(iterate, local.curvature(target, iterate.field()))
                        .within(mostSteps);
            } while (!iterate.finished() && !deadline.hasPassed());
            return iterate;
        });
    }
}
