package io.infgmc.jobs.cli;

import com.google.gson.stream.JsonWriter;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.config.model.OwnProblem;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.unknown.Unknown;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description =
                "Prints the misfit, the predictions and the gradient at --field, or else at the prior mean, as JSON.",
        footer = {
            "  infgmc evaluate conf/linear.conf --field conf/data/linear-truth.csv",
            "  infgmc evaluate conf/linear.conf --field runs/linear/summary.csv --column mean",
            "  infgmc evaluate conf/linear.conf --field draws.csv --chain 0 --draw 99"
        })
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigFile configuration;

    @Mixin
    private FieldOption given;

    @Override
    public Integer call() throws IOException {
        Setup setup = configuration.setup();
        Parameterization posed = setup.problem().parameterization();
        double[] field = given.read(setup.unknowns(), configuration::warn)
                .or(() -> setup.ownProblem().flatMap(OwnProblem::initial))
                .orElseGet(() -> posed.field()
                        .open()
                        .at(posed.withNumbers(setup.problem().prior().mean()))
                        .values());
        Problem problem = setup.problem().centredOn(field);
        try (Solver solver = Contract.open(problem.model())) {
            Evaluation evaluation = solver.evaluate(problem.prior().mean());
            double[] predicted = evaluation.predicted();
            double misfit = problem.misfit(predicted);
            if (!Double.isFinite(misfit)) {
                throw new NumericalFailure("the misfit overflows");
            }
            print(problem, misfit, predicted, problem.model().hasAdjoint() ? gradient(problem, evaluation) : null);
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

    private void print(Problem problem, double misfit, double[] predicted, double @Nullable [] gradient)
            throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        json.beginObject().name("misfit").value(misfit);
        array(json.name("predicted"), problem.predictions(predicted));
        if (gradient != null) {
            array(
                    json.name("gradient"),
                    Arrays.copyOf(gradient, problem.parameterization().nodes()));
        }
        if (!problem.parameterization().unknowns().isEmpty()) {
            numbers(json.name("unknowns"), problem.parameterization(), gradient);
        }
        json.endObject();
        out.println();
        out.flush();
    }

    /** Each is at its prior's median, where its normal is 0. */
    private static void numbers(JsonWriter json, Parameterization parameters, double @Nullable [] gradient)
            throws IOException {
        json.beginObject();
        int place = parameters.nodes();
        for (Unknown unknown : parameters.unknowns()) {
            json.name(unknown.key())
                    .beginObject()
                    .name("value")
                    .value(unknown.prior().median());
            if (gradient != null) {
                json.name("gradient").value(gradient[place++] / unknown.prior().slope(0));
            }
            json.endObject();
        }
        json.endObject();
    }

    private static void array(JsonWriter json, double[] values) throws IOException {
        json.beginArray();
        for (double value : values) {
            json.value(value);
        }
        json.endArray();
    }
}
