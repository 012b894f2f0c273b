package io.infgmc.bench;

import io.infgmc.Infgmc;
import io.infgmc.Result;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.model.diffusion.BoundaryValues;
import io.infgmc.model.diffusion.DiffusionBuilder;
import io.infgmc.model.diffusion.DiffusionModel;
import io.infgmc.model.diffusion.Measurement;
import io.infgmc.model.diffusion.Well;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * How often the 90% interval of a new well's drawdown holds the truth, over sites that are drawn from the prior. The
 * arguments are the number of sites and a folder for their runs. Each site prints a line of JSON.
 */
public final class ForecastCoverage {
    private static final int CELLS = 6;
    private static final double NOISE_SD = 0.02;
    private static final ForwardModel SURVEY = survey();
    private static final GaussianPrior PRIOR = Priors.exponential(SURVEY.nodes().orElseThrow(), 0, 0.8, 0.4);
    private static final ForwardModel NEW_WELL = site().well(Well.at(new double[] {0.35, 0.7}, -1))
            .measure(Measurement.drawdown(0.45, 0.6))
            .measure(Measurement.drawdown(0.8, 0.15))
            .build();

    private ForecastCoverage() {}

    private static DiffusionBuilder site() {
        return DiffusionModel.builder(square())
                .degree(1)
                .head("west", BoundaryValues.of(1))
                .head("east", BoundaryValues.of(0));
    }

    private static ForwardModel survey() {
        DiffusionBuilder builder = site().well(Well.at(new double[] {0.6, 0.4}, -0.3));
        IntStream.range(0, 9)
                .forEach(k -> builder.measure(Measurement.head((k % 3 + 0.5) / 3, (Math.floorDiv(k, 3) + 0.5) / 3)));
        return builder.build();
    }

    private static Mesh square() {
        int side = CELLS + 1;
        double[][] coordinates = new double[2][side * side];
        Arrays.setAll(coordinates[0], vertex -> (double) (vertex % side) / CELLS);
        Arrays.setAll(coordinates[1], vertex -> (double) Math.floorDiv(vertex, side) / CELLS);
        int[] triangles = IntStream.range(0, CELLS * CELLS)
                .map(cell -> cell + cell / CELLS)
                .flatMap(k -> IntStream.of(k, k + 1, k + side + 1, k, k + side + 1, k + side))
                .toArray();
        return Mesh.of(coordinates, triangles, List.of(column("west", 0), column("east", CELLS)));
    }

    private static FacetGroup column(String name, int first) {
        int[] edges = IntStream.range(0, 2 * CELLS)
                .map(k -> first + (CELLS + 1) * ((k + 1) / 2))
                .toArray();
        return new FacetGroup(name, edges);
    }

    public static void main(String[] arguments) {
        try (JavaSparkContext spark = LocalSpark.start("forecast coverage")) {
            IntStream.range(0, Integer.parseInt(arguments[0]))
                    .parallel()
                    .forEach(site -> System.out.println(trial(spark, site, arguments[1] + "/" + site)));
        }
    }

    private static String trial(JavaSparkContext spark, int site, String folder) {
        SplittableRandom random = new SplittableRandom(site);
        double[] truth = new double[PRIOR.dimension()];
        PRIOR.open().draw(random, truth);
        double[] heads = Arrays.stream(solve(SURVEY, truth))
                .map(head -> head + NOISE_SD * random.nextGaussian())
                .toArray();
        Problem problem = Problem.of(SURVEY, PRIOR, Observations.of(heads, NOISE_SD));
        Result result = Infgmc.run(spark, problem, Map.of("sampler.seed", String.valueOf(site)), folder);
        StoredForecast forecast = Infgmc.predict(spark, folder, "new-well", Scenario.of(NEW_WELL));
        return "{\"converged\": " + result.converged() + ", \"truth\": " + Arrays.toString(solve(NEW_WELL, truth))
                + ", \"q5\": " + Arrays.toString(forecast.figure("q5")) + ", \"q95\": "
                + Arrays.toString(forecast.figure("q95")) + "}";
    }

    private static double[] solve(ForwardModel model, double[] field) {
        try (Solver solver = model.open()) {
            return solver.evaluate(field).predicted();
        }
    }
}
