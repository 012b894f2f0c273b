package io.infgmc.testing;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.settings.Settings;
import io.infgmc.jobs.config.Setup;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.prior.transform.Transforms;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import io.infgmc.store.fs.Folder;
import io.infgmc.unknown.Distribution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Short real runs that tests share. Each is made once, and stays in {@code jobs/target/example-runs} to be looked at. */
public final class ExampleRuns {
    public static final List<String> NAMES =
            List.of("</script><b>", "=1+1", "Brønn «3»", "井戸 𝜋", "a,\"b\"", "<!--<script>");

    /** 70 by 60 uneven cells: more columns than two chunks hold. */
    public static final Grid WIDE_GRID = Grid.ofCells(
            IntStream.rangeClosed(0, 70).mapToDouble(i -> i * (i + 30) / 1000.0).toArray(),
            IntStream.rangeClosed(0, 60).mapToDouble(j -> -2 + j / 10.0).toArray());

    private static final Map<String, RunFolder> RUNS = new HashMap<>();

    private ExampleRuns() {}

    public static RunFolder elliptic() {
        return configured("elliptic", "elliptic.conf", "model.cells=6", "sampler.warmup=60", "sampler.draws=150");
    }

    public static RunFolder ellipticPcn() {
        return configured("elliptic-pcn", "elliptic.conf", "model.cells=6", "sampler.kernel=pcn", "sampler.draws=400");
    }

    public static RunFolder smc() {
        return configured("smc", "elliptic-smc.conf", "model.cells=4", "sampler.particles=128", "sampler.max-moves=3");
    }

    public static RunFolder ensemble() {
        return configured(
                "ensemble", "elliptic.conf", "model.cells=4", "sampler.method=ensemble", "sampler.members=40");
    }

    public static RunFolder jet() {
        return configured(
                "jet", "jet.conf", "model.cells=[12,24]", "sampler.chains=2", "sampler.warmup=12", "sampler.draws=12");
    }

    public static RunFolder line() {
        return configured("line", "linear.conf", "sampler.warmup=36", "sampler.draws=300");
    }

    /** Started from Java, with awkward names. */
    public static RunFolder noGeometry() {
        return fromJava("no-geometry", () -> named(24), Map.of("sampler.warmup", "24", "sampler.draws", "300"));
    }

    public static RunFolder scattered(int axes) {
        Random random = new Random(axes);
        double[][] coordinates = new double[axes][];
        Arrays.setAll(
                coordinates,
                axis -> random.doubles(300, axis, axis + 3 - 0.7 * axis).toArray());
        return fromJava("scattered-" + axes, () -> named(300).withNodes(Points.of(coordinates)), pcn(10, 40));
    }

    /** Two chains of a whole block and part of another. */
    public static RunFolder wide() {
        return fromJava("wide", () -> named(70 * 60).withNodes(Points.of(WIDE_GRID)), pcn(2, 130));
    }

    /** A level set with unknown numbers, among them a noise level for each of the {@link #NAMES}. */
    public static RunFolder levelSet() {
        Supplier<Problem> problem = () -> {
            Problem plain = named(12);
            FieldPrior prior = FieldPrior.of(plain.prior())
                    .withMean(Distribution.normal(0, 0.5))
                    .withSd(Distribution.uniform(0.5, 2))
                    .transformed(Transforms.levels(new double[] {-1, 1}, new double[] {0}, 0.1));
            Observations data = plain.observations().orElseThrow().scaledBy(Distribution.logNormal(3, 0.5), NAMES);
            return Problem.of(plain.model(), prior, data);
        };
        return fromJava("level-set", problem, pcn(2, 60));
    }

    /** One draw of one unknown, and no data: nearly every figure is undefined. */
    public static RunFolder least() {
        return fromJava(
                "least",
                () -> Problem.ofLogLikelihood(
                        new StubModel(1, 1, field -> new double[] {-field[0] * field[0]}),
                        Priors.independent(new double[] {0}, new double[] {1})),
                pcn(1, 1));
    }

    /** A problem with the {@link #NAMES}, whose sensors stand on the line y = 1. */
    public static Problem named(int nodes) {
        Problem problem = LinearCase.of(nodes, NAMES.size(), 0.3, 1).problem();
        Observations data = problem.observations()
                .orElseThrow()
                .named(NAMES)
                .at(Points.of(new double[] {0.2, 0.7, 1.2, 1.7, 2.2, 2.7}, new double[] {1, 1, 1, 1, 1, 1}));
        return Problem.of(problem.model(), problem.prior(), data);
    }

    public static Map<String, String> pcn(int chains, int draws) {
        return Map.of(
                "sampler.kernel", "pcn",
                "sampler.start", "prior",
                "sampler.warmup", "0",
                "sampler.step", "0.2",
                "sampler.chains", String.valueOf(chains),
                "sampler.draws", String.valueOf(draws));
    }

    /** A new folder beside the runs. */
    public static Folder emptyFolder(String name) {
        Folder folder = Folder.of(Requirements.root()
                .resolve("jobs/target/example-runs")
                .resolve(name)
                .toString());
        try {
            folder.delete("");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder;
    }

    public static Path path(RunFolder run) {
        return run.folder().localPath().orElseThrow();
    }

    public static RunFolder fromJava(String name, Supplier<Problem> problem, Map<String, String> settings) {
        return once(name, () -> Job.of(problem.get(), Settings.of(settings)));
    }

    private static RunFolder configured(String name, String configuration, String... overrides) {
        return once(name, () -> {
            Setup setup = Setup.load(Requirements.root().resolve("conf").resolve(configuration), List.of(overrides));
            return new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved());
        });
    }

    private static synchronized RunFolder once(String name, Supplier<Job> job) {
        return RUNS.computeIfAbsent(name, absent -> {
            try (Run run = Run.create(emptyFolder(name), job.get())) {
                return run.execute(SharedSpark.get(), Monitor.SILENT);
            }
        });
    }
}
