package io.infgmc.jobs.cli;

import com.google.gson.stream.JsonWriter;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description = "Prints the misfit, the predictions and the gradient at one field, as JSON.",
        footer = "  infgmc evaluate conf/linear.conf --field conf/data/linear-truth.csv")
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Option(
            names = "--field",
            paramLabel = "FILE",
            description = "A CSV file with x,y,value, or with value alone in node order. Default: the prior mean.")
    private @Nullable Path fieldFile;

    @Override
    public Integer call() throws IOException {
        Problem problem = configuration.setup().problem();
        double[] field = fieldFile == null
                ? problem.prior().mean()
                : FieldFile.read(
                        InputFile.read(fieldFile, InputFile.Limit.TABLE),
                        problem.dimension(),
                        problem.nodes().orElse(null),
                        configuration::warn);
        try (Solver solver = Contract.open(problem.model())) {
            Evaluation evaluation = solver.evaluate(field);
            double[] predicted = evaluation.predicted();
            double misfit = problem.misfit(predicted);
            if (!Double.isFinite(misfit)) {
                throw new NumericalFailure("the misfit overflows");
            }
            print(misfit, predicted, problem.model().hasAdjoint() ? gradient(problem, evaluation) : null);
        } catch (NumericalFailure e) {
            throw new RunStoppedException("The model has no answer at this field: " + e.getMessage(), e);
        }
        return 0;
    }

    private static double[] gradient(Problem problem, Evaluation evaluation) {
        double[][] gradient = new double[1][problem.dimension()];
        evaluation.adjoint(new double[][] {problem.misfitSlopes(evaluation.predicted())}, gradient);
        return gradient[0];
    }

    private void print(double misfit, double[] predicted, double @Nullable [] gradient) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        json.beginObject().name("misfit").value(misfit);
        array(json.name("predicted"), predicted);
        if (gradient != null) {
            array(json.name("gradient"), gradient);
        }
        json.endObject();
        out.println();
        out.flush();
    }

    private static void array(JsonWriter json, double[] values) throws IOException {
        json.beginArray();
        for (double value : values) {
            json.value(value);
        }
        json.endArray();
    }
}
