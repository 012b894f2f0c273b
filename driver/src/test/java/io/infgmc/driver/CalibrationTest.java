package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.Infgmc;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.SharedSpark;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulation-based calibration of whole self-tuning runs: a field drawn from the prior is one more draw from the posterior
 * of the data that it gives, so its rank among the draws is uniform. Ranks become normal scores, whose sum shows a bias
 * and whose sum of squares shows a wrong width. With 12 checks at 1e-4, about 1 seed in 800 fails by chance.
 *
 * <p>{@code -Dcalibration.runs=400} makes a sharper test.
 */
@Tag("slow")
@Tag("thorough")
class CalibrationTest {
    private static final int RUNS = Integer.getInteger("calibration.runs", 40);
    private static final double FALSE_ALARM = 1e-4;
    private static final double NOISE = 0.02;
    private static final int CHAINS = 2;
    private static final int DRAWS = 50;

    /** Ranks are uniform among independent draws only. */
    private static final int THIN = 5;

    private static final ForwardModel MODEL = EllipticModel.of(
            3, Boundary.NO_FLOW, Points.of(new double[] {0.2, 0.5, 0.8, 0.2, 0.5, 0.8, 0.2, 0.5, 0.8}, new double[] {
                0.2, 0.2, 0.2, 0.5, 0.5, 0.5, 0.8, 0.8, 0.8
            }));
    private static final GaussianPrior PRIOR = Priors.exponential(MODEL.nodes().orElseThrow(), 0, 1, 0.3);
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    @TempDir
    Path root;

    @Test
    void theTruthRanksUniformlyAmongTheDraws() {
        assertThat(pValues(RUNS, NOISE))
                .hasSize(12)
                .allSatisfy((check, p) -> assertThat(p).as(check).isGreaterThan(FALSE_ALARM));
    }

    @Test
    void aSamplerToldHalfTheRealNoiseFails() {
        assertThat(pValues(RUNS / 4, NOISE / 2).get("bias of misfit")).isLessThan(FALSE_ALARM);
    }

    private Map<String, Double> pValues(int runs, double statedNoise) {
        Map<String, double[]> scores = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            RandomGenerator random = new SplittableRandom(run);
            double[] truth = new double[MODEL.dimension()];
            PRIOR.open().draw(random, truth);
            double[] data = predict(truth);
            Arrays.setAll(data, i -> data[i] + NOISE * random.nextGaussian());
            Problem problem = Problem.of(MODEL, PRIOR, Observations.of(data, statedNoise));
            double[][] draws = sample(problem, run);
            for (var quantity : quantities(problem).entrySet()) {
                double value = quantity.getValue().applyAsDouble(truth);
                long rank = Arrays.stream(draws)
                        .mapToDouble(quantity.getValue())
                        .filter(drawn -> drawn < value)
                        .count();
                scores.computeIfAbsent(quantity.getKey(), name -> new double[runs])[run] =
                        NORMAL.inverseCumulativeProbability((rank + random.nextDouble()) / (draws.length + 1));
            }
        }
        Map<String, Double> pValues = new LinkedHashMap<>();
        scores.forEach((name, z) -> {
            double squares = Arrays.stream(z).map(score -> score * score).sum();
            pValues.put("bias of " + name, twoSided(NORMAL, Arrays.stream(z).sum() / Math.sqrt(runs)));
            pValues.put("width of " + name, twoSided(ChiSquaredDistribution.of(runs), squares));
        });
        return pValues;
    }

    /** The misfit is among them because a sampler that ignored the data would be calibrated in all the others. */
    private static Map<String, ToDoubleFunction<double[]>> quantities(Problem problem) {
        Map<String, ToDoubleFunction<double[]>> quantities = new LinkedHashMap<>();
        quantities.put("corner node", field -> field[0]);
        quantities.put("centre node", field -> field[field.length / 2]);
        quantities.put("field mean", field -> Arrays.stream(field).sum() / field.length);
        quantities.put(
                "field energy", field -> Arrays.stream(field).map(u -> u * u).sum());
        quantities.put("first head", field -> predict(field)[0]);
        quantities.put("misfit", field -> problem.misfit(predict(field)));
        return quantities;
    }

    private double[][] sample(Problem problem, int run) {
        String folder = root.resolve("run" + run).toString();
        Map<String, String> settings = Map.of(
                "sampler.seed", String.valueOf(run),
                "sampler.chains", String.valueOf(CHAINS),
                "sampler.draws", String.valueOf(DRAWS),
                "sampler.thin", String.valueOf(THIN),
                "sampler.warmup", "90",
                "sampler.subspace.lag", "30");
        Infgmc.run(SharedSpark.get(), problem, settings, folder);
        double[][][] columns = RunFolder.open(Folder.of(folder)).columns(Variable.FIELD, 0, MODEL.dimension());
        double[][] draws = new double[CHAINS * DRAWS][];
        Arrays.setAll(
                draws,
                k -> Arrays.stream(columns)
                        .mapToDouble(node -> node[k / DRAWS][k % DRAWS])
                        .toArray());
        return draws;
    }

    private static double[] predict(double[] field) {
        try (var solver = MODEL.open()) {
            return solver.evaluate(field).predicted();
        }
    }

    private static double twoSided(ContinuousDistribution law, double value) {
        return 2 * Math.min(law.cumulativeProbability(value), law.survivalProbability(value));
    }
}
