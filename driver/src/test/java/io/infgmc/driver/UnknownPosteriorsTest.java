package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Result;
import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.optimize.Laplace;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.prior.transform.Transforms;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.LinearHierarchy;
import io.infgmc.testing.LinearHierarchy.Part;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on linear models with unknown numbers, heavy tails or bounds, against quadrature. */
@Tag("slow")
@Tag("thorough")
class UnknownPosteriorsTest {
    /** In Monte Carlo errors. Some 150 means are compared, so about one seed in a thousand fails by chance. */
    private static final double MEAN_LIMIT = 4.5;

    /** An evidence's error comes from 8 populations, and so is t with 7 degrees: this is its quantile 0.9999. */
    private static final double EVIDENCE_LIMIT = 7;

    private static final String SMC = "method=smc particles=800";
    private static final double[][] ROWS = {{1, 0.2}, {0.8, -0.5}, {0.1, 1}, {-0.6, 0.7}, {1, 1}, {0.4, -1}};
    private static final double NOISE = 0.15;
    private static final NormalDistribution NORMAL = new NormalDistribution();

    @TempDir
    Path root;

    private Result run(Problem problem, String words) {
        Path folder = root.resolve(String.valueOf(words.hashCode()));
        Runs.run(problem, words, folder);
        return Result.open(folder.toString());
    }

    private static LinearHierarchy hierarchy(String parts) {
        return new LinearHierarchy(partsOf(parts));
    }

    private static Set<Part> partsOf(String parts) {
        return Stream.of(parts.split(" ", -1))
                .map(Part::valueOf)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Part.class)));
    }

    @ParameterizedTest
    @CsvSource({
        "NOISE, kernel=auto",
        "SD, kernel=auto",
        "LENGTH, kernel=auto",
        "SD LENGTH NOISE, kernel=auto",
        "SD LENGTH NOISE, kernel=mixed-pcn draws=auto",
        "SD NOISE, kernel=dili draws=auto",
        "SD NOISE, kernel=mhmc draws=auto"
    })
    void chainsMatchQuadrature(String parts, String words) {
        LinearHierarchy exact = hierarchy(parts);
        Result result = run(exact.problem(), words);
        List<Part> unknown = List.copyOf(partsOf(parts));
        for (int power : new int[] {1, 2}) {
            for (int k = 0; k < unknown.size(); k++) {
                assertMean(
                        result.drawsOf(result.unknowns().get(k)),
                        value -> Math.pow(Math.log(value), power),
                        exact.logMoment(unknown.get(k), power));
            }
            for (int node = 0; node < LinearHierarchy.NODES; node += 2) {
                assertMean(result.draws(node), value -> Math.pow(value, power), exact.fieldMoment(node, power));
            }
        }
        assertThat(result.converged()).as("%s", result.warnings()).isTrue();
    }

    private static void assertMean(double[][] draws, DoubleUnaryOperator function, double expected) {
        double[][] values = Stream.of(draws)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
        Marginal found = new Diagnostics(values.length, values[0].length).of(values);
        assertThat(found.mean()).isCloseTo(expected, within(MEAN_LIMIT * found.mcseMean()));
    }

    @ParameterizedTest
    @CsvSource({"NOISE", "SD", "LENGTH", "SD LENGTH NOISE"})
    void particlesGiveTheEvidence(String parts) {
        LinearHierarchy exact = hierarchy(parts);
        assertEvidence(run(exact.problem(), SMC), exact.logEvidence());
    }

    private static void assertEvidence(Result result, double expected) {
        assertThat(result.logEvidenceSe()).isLessThan(0.2);
        assertThat(result.logEvidence()).isCloseTo(expected, within(EVIDENCE_LIMIT * result.logEvidenceSe()));
    }

    /** The joint mode would have the noise far too small and the sd far too large. */
    @Test
    void theMapPointHasItsNumbersInTheBulkOfTheirPosterior() {
        LinearHierarchy exact = hierarchy("SD LENGTH NOISE");
        Problem problem = exact.problem();
        Laplace laplace = Laplace.of(
                problem,
                new LocalGeometry(LocalGeometry.Eigensolver.EXACT, Truncation.NONE, 1e-3, 1),
                (at, step) -> {});
        assertThat(laplace.converged()).isTrue();
        double[] numbers = problem.parameterization().numbers(laplace.map().field());
        for (Part part : Part.values()) {
            double mean = exact.logMoment(part, 1);
            double sd = Math.sqrt(exact.logMoment(part, 2) - mean * mean);
            assertThat(Math.log(numbers[List.of(Part.values()).indexOf(part)])).isCloseTo(mean, within(sd / 2));
        }
    }

    @Test
    void heavyTailsShrugOffAGrossOutlier() {
        double[] data = {0.95, 0.75, -0.1, 40, 0.6, 0.55};
        TDistribution noise = new TDistribution(4);
        assertPlane(
                Problem.of(
                        LinearModel.of(ROWS),
                        Priors.independent(new double[2], new double[] {1, 1}),
                        Observations.of(data, NOISE).withStudentT(4)),
                -6,
                6,
                (a, b) -> NORMAL.logDensity(a)
                        + NORMAL.logDensity(b)
                        + StubModel.sum(data.length, i -> noise.logDensity(residual(i, a, b, data)) - Math.log(NOISE)));
    }

    /** The data ask for a first value above the upper bound. */
    @Test
    void boundsTruncateThePosterior() {
        double[] data = {1.1, 0.75, 0.3, -0.5, 1.3, 0.2};
        assertPlane(
                Problem.of(
                        LinearModel.of(ROWS),
                        FieldPrior.of(Priors.independent(new double[2], new double[] {1, 1}))
                                .transformed(Transforms.bounds(-1, 1)),
                        Observations.of(data, NOISE)),
                -1,
                1,
                (a, b) -> -Math.log(4)
                        + StubModel.sum(
                                data.length, i -> NORMAL.logDensity(residual(i, a, b, data)) - Math.log(NOISE)));
    }

    private static double residual(int row, double a, double b, double[] data) {
        return (ROWS[row][0] * a + ROWS[row][1] * b - data[row]) / NOISE;
    }

    /** By the midpoint rule on a square, in the field as the model sees it. */
    private void assertPlane(Problem problem, double low, double high, DoubleBinaryOperator logJoint) {
        int cells = 500;
        double side = (high - low) / cells;
        double evidence = 0;
        double[][] moments = new double[2][2];
        for (int cell = 0; cell < cells * cells; cell++) {
            double[] at = {low + side * (cell % cells + 0.5), low + side * (Math.floorDiv(cell, cells) + 0.5)};
            double weight = Math.exp(logJoint.applyAsDouble(at[0], at[1])) * side * side;
            evidence += weight;
            for (int node = 0; node < 2; node++) {
                moments[node][0] += weight * at[node];
                moments[node][1] += weight * at[node] * at[node];
            }
        }
        Result chains = run(problem, "kernel=auto");
        for (int node = 0; node < 2; node++) {
            assertMean(chains.draws(node), value -> value, moments[node][0] / evidence);
            assertMean(chains.draws(node), value -> value * value, moments[node][1] / evidence);
        }
        assertThat(chains.converged()).as("%s", chains.warnings()).isTrue();
        assertEvidence(run(problem, SMC), Math.log(evidence));
    }
}
