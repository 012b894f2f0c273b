package io.infgmc.it;

import io.infgmc.Infgmc;
import io.infgmc.ProgressListener;
import io.infgmc.driver.progress.Progress;
import io.infgmc.error.RunStoppedException;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** A program on the Java API that prints what its solvers did on the executors, while these still live. */
public final class CountingCaller {
    /** Writes a line for each event, with its process. */
    private record LoggingModel(String log, boolean isDown) implements ForwardModel {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public Solver open() {
            note("opened");
            return new Solver() {
                @Override
                public Evaluation evaluate(double[] field) {
                    if (isDown) {
                        note("failed");
                        throw new RunStoppedException("The server is down.");
                    }
                    return field::clone;
                }

                @Override
                public void close() {
                    note("closed");
                }
            };
        }

        private void note(String event) {
            try {
                Files.writeString(
                        Path.of(log), event + " " + ProcessHandle.current().pid() + "\n", StandardOpenOption.APPEND);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private CountingCaller() {}

    public static void main(String[] arguments) throws IOException {
        Path home = Path.of(arguments[0]);
        Path log = Files.createFile(home.resolve("solvers.log"));
        try (var spark = new JavaSparkContext(Infgmc.configure(new SparkConf()))) {
            run(spark, new LoggingModel(log.toString(), false), home.resolve("sound"));
            System.out.print(Files.readString(log));
            try {
                run(spark, new LoggingModel(log.toString(), true), home.resolve("down"));
            } catch (RunStoppedException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    private static void run(JavaSparkContext spark, ForwardModel model, Path folder) {
        Problem problem = Problem.of(
                model, Priors.independent(new double[1], new double[] {1}), Observations.of(new double[1], 1));
        Infgmc.run(
                spark,
                problem,
                Map.of("sampler.kernel", "pcn", "sampler.chains", "1", "sampler.warmup", "24"),
                folder.toString(),
                new ProgressListener() {
                    @Override
                    public void progress(Progress progress) {}

                    @Override
                    public void warn(String message) {
                        System.err.println(message);
                    }
                });
    }
}
