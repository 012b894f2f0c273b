package io.infgmc.driver.forecast;

import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.driver.spark.Shared;
import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.posterior.Target;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.Draw;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves the blocks of a forecast that are not stored yet. A block is stored by the task that solves it, and is then safe. */
record Solving(RunInputs inputs, ForecastDraws draws) implements Serializable {
    /** Long enough to hide a job's overhead, and short enough for a lively progress bar. */
    private static final double JOB_SECONDS = 5;

    /** Iterative solvers on another machine may agree no better than this share of an output. */
    private static final double TOLERANCE = 1e-4;

    /** The same for outputs near zero, as a share of the largest. */
    private static final double FLOOR = 1e-9;

    private static final double[] NONE = {};

    /**
     * Works until all blocks are stored.
     *
     * @param isResumed whether some may be there already
     */
    void run(Cluster cluster, boolean isResumed, Monitor monitor) {
        List<int[]> all = draws.blocks();
        List<Boolean> intact = isResumed
                ? cluster.read("check the stored forecast", all, this::isIntact)
                : all.stream().map(block -> false).toList();
        List<int[]> missing = IntStream.range(0, all.size())
                .filter(k -> !intact.get(k))
                .mapToObj(all::get)
                .toList();
        try (Shared<double[]> anchor = cluster.share(anchor())) {
            if (missing.size() < all.size()) {
                requireSameModel(cluster, all.get(intact.indexOf(true)), anchor);
            }
            solveInJobs(cluster, missing, anchor, monitor);
        }
    }

    /** One input for all solves, so that no output depends on how the work was cut. */
    private double[] anchor() {
        try {
            return inputs.reader(0).input(0);
        } catch (IOException e) {
            throw unreadableRun(e);
        }
    }

    private boolean isIntact(int[] block) throws IOException {
        return draws.store().isIntact(block[0], block[1], draws.drawsIn(block));
    }

    private void solveInJobs(Cluster cluster, List<int[]> missing, Shared<double[]> anchor, Monitor monitor) {
        long total = draws.selection().total();
        long done = total - missing.stream().mapToLong(draws::drawsIn).sum();
        monitor.progress(Progress.of(Phase.SAMPLING, done, total));
        int rounds = 1;
        for (int next = 0; next < missing.size(); ) {
            long size = (cluster.isElastic() ? 2L : 1L) * rounds * cluster.slots();
            List<int[]> job = missing.subList(next, (int) Math.min(missing.size(), next + size));
            long began = System.nanoTime();
            cluster.solve("solve the scenario", job, (target, block) -> solve(target, block, anchor.value()));
            double seconds = 1e-9 * (double) (System.nanoTime() - began);
            rounds = (int) Math.max(1, Math.min(missing.size(), rounds * JOB_SECONDS / seconds));
            next += job.size();
            done += job.stream().mapToLong(draws::drawsIn).sum();
            monitor.progress(Progress.of(Phase.SAMPLING, done, total));
        }
    }

    private boolean solve(Target target, int[] block, double[] anchor) throws IOException {
        target.anchor(anchor);
        RunInputs.Reader reader = inputs.reader(block[0]);
        int first = block[1] * draws.layout().blockDraws();
        List<Draw> solved = new ArrayList<>();
        for (int index = first; index < first + draws.drawsIn(block); index++) {
            double[] outputs = outputsOrNaN(target, input(reader, index));
            Draw at = reader.draw(index);
            solved.add(new Draw(
                    NONE, outputs, NONE, at.misfit(), at.acceptance(), at.step(), at.leapfrogSteps(), at.diverging()));
        }
        draws.store().writeBlock(block[0], block[1], solved);
        return true;
    }

    private double[] input(RunInputs.Reader reader, int index) {
        try {
            return reader.input(index);
        } catch (IOException e) {
            throw unreadableRun(e);
        }
    }

    private RunStoppedException unreadableRun(IOException e) {
        return e instanceof DamagedFileException
                ? new RunStoppedException(
                        "The run in " + inputs.run().folder() + " is damaged: " + e.getMessage()
                                + ". `infgmc resume` computes it again.",
                        e)
                : inputs.run().folder().unreadable(e);
    }

    private static double[] outputs(Target target, double[] input) {
        return ((ScenarioModel) target.problem().model())
                .restored(target.solve(input).state().predicted());
    }

    private static double[] outputsOrNaN(Target target, double[] input) {
        try {
            return outputs(target, input);
        } catch (NumericalFailure e) {
            double[] failed = new double[target.problem().model().outputs()];
            Arrays.fill(failed, Double.NaN);
            return failed;
        }
    }

    /** Solves again at a draw that failed, counted chain after chain, for what the model says of it. */
    Optional<String> failureAt(Cluster cluster, int draw) {
        int perChain = draws.selection().draws();
        List<int[]> place = List.of(new int[] {draw / perChain, draw % perChain});
        return cluster.solve("ask why a solve failed", place, this::failureOf).stream()
                .filter(message -> !message.isEmpty())
                .findFirst();
    }

    private String failureOf(Target target, int[] place) {
        try {
            target.anchor(anchor());
            outputs(target, input(inputs.reader(place[0]), place[1]));
            return "";
        } catch (NumericalFailure e) {
            String message = String.valueOf(e.getMessage());
            return message.startsWith("The misfit is") ? "An output is not a finite number." : message;
        }
    }

    /** A class, a script or a server may have been edited since the stored blocks were solved. */
    private void requireSameModel(Cluster cluster, int[] intact, Shared<double[]> anchor) {
        List<Boolean> same = cluster.solve("check the model", List.of(intact), (target, block) -> {
            target.anchor(anchor.value());
            int width = draws.layout().observations();
            double[][] stored = draws.store().readColumns(Variable.PREDICTED, 0, width, block[0], block[1], 1);
            double[] input =
                    input(inputs.reader(block[0]), block[1] * draws.layout().blockDraws());
            return agree(Arrays.stream(stored).mapToDouble(column -> column[0]).toArray(), outputsOrNaN(target, input));
        });
        if (!same.get(0)) {
            throw new BadInputException("The model has changed: at a stored draw it gives other outputs than those in "
                    + draws.store().folder() + ". Choose another name, or replace that forecast with --force.");
        }
    }

    private static boolean agree(double[] stored, double[] now) {
        double largest = Arrays.stream(stored)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return IntStream.range(0, stored.length)
                .allMatch(k -> Double.isFinite(stored[k])
                        ? Math.abs(now[k] - stored[k]) <= TOLERANCE * Math.abs(stored[k]) + FLOOR * largest
                        : Double.compare(now[k], stored[k]) == 0);
    }
}
