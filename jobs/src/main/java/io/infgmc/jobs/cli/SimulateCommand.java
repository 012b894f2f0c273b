package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.config.SimulationSetup;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Solver;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Writes noisy observations of --field, or else of a prior draw.",
        footer = {
            "  infgmc simulate conf/groundwater.conf --out heads.csv --field-out truth.csv --seed 7",
            "  infgmc simulate conf/groundwater.conf --out exact.csv --field truth.csv --noise-free"
        })
final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The data file to write.")
    private Path out;

    @Mixin
    private FieldOption given;

    @Option(names = "--field-out", paramLabel = "FILE", description = "Also writes the field, for data.truth.")
    private @Nullable Path fieldOut;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the draw and the noise. Default: sampler.seed.")
    private @Nullable Long seed;

    @Option(names = "--noise-free", description = "Writes the predictions as they are.")
    private boolean noiseFree;

    @Option(names = "--force", description = "Replaces files that exist.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        requireFree(out);
        if (fieldOut != null) {
            requireFree(fieldOut);
            if (fieldOut.toAbsolutePath()
                    .normalize()
                    .equals(out.toAbsolutePath().normalize())) {
                throw new BadInputException("--out and --field-out both name " + out + ". Give two files.");
            }
        }
        SimulationSetup simulation = configuration.simulation();
        SplittableRandom noise = new SplittableRandom(seed == null ? simulation.seed() : seed);
        // Split whether it is used or not, so that a field read back from --field-out gets the same noise.
        double[] sampled = priorDraw(simulation.problem(), noise.split());
        Parameterization parameters = simulation.problem().parameterization();
        double[] numbers = parameters.numbers(sampled);
        double[] field = given.read(simulation.unknowns(), configuration::warn)
                .orElseGet(() -> parameters
                        .field()
                        .open()
                        .at(parameters.withNumbers(sampled))
                        .values());
        double[] observed = predict(simulation.problem(), field, sampled);
        if (!noiseFree) {
            Dense.addScaled(1, simulation.problem().drawNoise(numbers, noise), observed);
            for (int row : simulation.problem().observations().orElseThrow().rows(Role.FORECAST)) {
                observed[row] = Double.NaN;
            }
        }
        StringBuilder data = new StringBuilder();
        simulation.writeData(data, observed);
        if (fieldOut != null) {
            StringBuilder truth = new StringBuilder();
            FieldFile.write(truth, field, simulation.unknowns().nodes());
            save(fieldOut, truth, "the field");
        }
        save(out, data, observed.length + " observations");
        print(parameters, numbers);
        return 0;
    }

    /** The prior's own numbers play no part in a field that was given. */
    private void print(Parameterization parameters, double[] numbers) {
        PrintWriter writer = spec.commandLine().getOut();
        int first = given.file().isPresent() ? parameters.field().unknowns().size() : 0;
        for (int k = first; k < numbers.length; k++) {
            writer.println("Drew " + parameters.unknowns().get(k).key() + " = " + numbers[k]);
        }
        writer.flush();
    }

    private static double[] priorDraw(Problem problem, RandomGenerator random) {
        double[] sampled = new double[problem.dimension()];
        problem.prior().open().draw(random, sampled);
        Dense.addScaled(1, problem.prior().mean(), sampled);
        return sampled;
    }

    /** At this field, with the numbers of the model and the noise as they are in the sampled vector. */
    private double[] predict(Problem problem, double[] field, double[] sampled) {
        Problem centred = problem.centredOn(field);
        double[] input = Arrays.copyOf(field, centred.dimension());
        int numbers = input.length - field.length;
        System.arraycopy(sampled, sampled.length - numbers, input, field.length, numbers);
        try (Solver solver = Contract.open(centred.model())) {
            return problem.predictions(solver.evaluate(input).predicted());
        } catch (NumericalFailure e) {
            String which = given.file().map(Path::toString).orElse("this prior draw, so try another --seed");
            throw new RunStoppedException("The model has no answer at " + which + ": " + e.getMessage(), e);
        }
    }

    private void requireFree(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Name a file to write.");
        }
        if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(file + " exists. Choose another name, or add --force to replace it.");
        }
    }

    private void save(Path file, CharSequence text, String what) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (force) {
                Files.writeString(file, text);
            } else {
                Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException e) {
            throw new RunStoppedException("Cannot write " + file + " (" + e + "). Check the folder and the disk.", e);
        }
        PrintWriter writer = spec.commandLine().getOut();
        writer.println("Wrote " + what + " to " + file);
        writer.flush();
    }
}
