package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.StubModel.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.driver.summary.Summary;
import io.infgmc.fit.Outlier;
import io.infgmc.linalg.Dense;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.testing.StubModel;
import io.infgmc.unknown.Distribution;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear problems with a standard normal prior, against fits without each datum that are made by dense algebra. */
@Tag("slow")
class LeaveOneOutTest {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final int NODES = 16;
    private static final int ROWS = 12;
    private static final int CHECKED = 3;
    private static final int FORECAST = 7;
    private static final List<Role> ROLES = IntStream.range(0, ROWS)
            .mapToObj(row -> row == CHECKED ? Role.CHECK : row == FORECAST ? Role.FORECAST : Role.FIT)
            .toList();
    private static final String QUICK = "warmup=100 draws=1000";

    @TempDir
    Path folder;

    private final Random random = new Random(5);

    /** The datum less its prediction from some others, with that prediction's sd and the log density of those others. */
    private record Refit(double gap, double sd, double logEvidence) {
        static Refit of(RealMatrix covariance, double[] values, int row, int[] others) {
            LUDecomposition factors = new LUDecomposition(covariance.getSubMatrix(others, others), 0);
            RealVector seen = new ArrayRealVector(each(others.length, k -> values[others[k]]));
            RealVector cross = new ArrayRealVector(each(others.length, k -> covariance.getEntry(row, others[k])));
            RealVector slopes = factors.getSolver().solve(cross);
            return new Refit(
                    values[row] - slopes.dotProduct(seen),
                    Math.sqrt(covariance.getEntry(row, row) - slopes.dotProduct(cross)),
                    -0.5 * (seen.dotProduct(factors.getSolver().solve(seen)) + Math.log(factors.getDeterminant())));
        }
    }

    private double[][] matrix(int rows, int nodes) {
        return IntStream.range(0, rows)
                .mapToObj(row -> each(nodes, i -> random.nextGaussian() / Math.sqrt(nodes)))
                .toArray(double[][]::new);
    }

    private double[] values(double[][] matrix, double noise) {
        double[] truth = each(matrix[0].length, i -> random.nextGaussian());
        return each(matrix.length, row -> Dense.dot(matrix[row], truth) + noise * random.nextGaussian());
    }

    private static double[][] noise(int rows, double sd, double correlation) {
        return IntStream.range(0, rows)
                .mapToObj(i -> each(rows, j -> sd * sd * Math.pow(correlation, Math.abs(i - j))))
                .toArray(double[][]::new);
    }

    private static RealMatrix covariance(double[][] matrix, double[][] noise) {
        RealMatrix forward = MatrixUtils.createRealMatrix(matrix);
        return forward.multiply(forward.transpose()).add(MatrixUtils.createRealMatrix(noise));
    }

    private static Problem problem(ForwardModel model, Observations data) {
        int nodes = model.dimension();
        return Problem.of(model, Priors.independent(new double[nodes], each(nodes, i -> 1)), data);
    }

    private static int[] others(Observations data, int row) {
        return IntStream.of(data.rows(Role.FIT)).filter(other -> other != row).toArray();
    }

    /** Four Monte Carlo errors, if a tenth of 4000 draws count. */
    private static double tolerance(double residual) {
        return 4 * Math.sqrt((1 + residual * residual / 2) / 400);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 0, true, warmup=100 draws=1000",
        "1e-4, 0, true, warmup=100 draws=200",
        "1e-3, 0, false, warmup=100 draws=200",
        "3, 0.7, true, warmup=100 draws=1000",
        "1e-2, 0.7, true, warmup=100 draws=200",
        "0.1, 0, true, method=smc particles=400 weight-ess=0.5"
    })
    void residualsMatchTheClosedForm(double sd, double correlation, boolean derivatives, String words) {
        double[][] matrix = matrix(ROWS, NODES);
        double[] values = values(matrix, sd / 2);
        double[][] noise = noise(ROWS, sd, correlation);
        Observations data = (correlation == 0 ? Observations.of(values, sd) : Observations.ofCovariance(values, noise))
                .withRoles(ROLES);
        ForwardModel model = derivatives
                ? LinearModel.of(matrix)
                : new StubModel(NODES, ROWS, field -> Dense.project(matrix, field));
        RunFolder run = run(problem(model, data), words, folder);

        boolean precise = sd < 1;
        assertThat(run.requireSummary().loo().linearised()).matches(count -> precise ? count == 10 : count < 4);
        for (int row = 0; row < ROWS; row++) {
            Refit refit = Refit.of(covariance(matrix, noise), values, row, others(data, row));
            double exact = refit.gap / refit.sd;
            FitRow found = run.fit().get(row);
            if (row == FORECAST) {
                assertThat(found.looResidual()).isNaN();
            } else {
                // The linearised formula has no Monte Carlo error.
                double error = precise && row != CHECKED ? 1e-3 : tolerance(exact);
                assertThat(found.looResidual()).as("row %d", row).isCloseTo(exact, within(error));
            }
        }
        assertThat(run.requireSummary().outliers()).isEmpty();
    }

    @Test
    void thePosteriorAndTheEvidenceAreThoseOfTheFittedRows() {
        double[][] matrix = matrix(ROWS, NODES);
        double[] values = values(matrix, 0.5);
        values[CHECKED] = 40;
        values[FORECAST] = Double.NaN;
        double[] sds = each(ROWS, row -> row == FORECAST ? Double.NaN : 0.5);
        Observations data = Observations.of(values, sds, ROLES);
        String words = "method=smc particles=500 weight-ess=0.8";
        RunFolder run = run(problem(LinearModel.of(matrix), data), words, folder);

        Summary summary = run.requireSummary();
        Refit refit = Refit.of(covariance(matrix, noise(ROWS, 0.5, 0)), values, CHECKED, data.rows(Role.FIT));
        assertThat(run.fit().get(CHECKED).predictedMean()).isCloseTo(40 - refit.gap, within(refit.sd * tolerance(0)));
        assertThat(summary.logEvidence()).isCloseTo(refit.logEvidence - 5 * Math.log(2 * Math.PI), within(0.3));
        assertThat(summary.outliers()).extracting(Outlier::observation).containsExactly(CHECKED);
        assertThat(summary.warnings()).singleElement().asString().contains("\"3\"", "outlier");
        assertThat(run.observations().orElseThrow().roles()).isEqualTo(ROLES);
        assertThat(run.observations().orElseThrow().value(CHECKED)).isEqualTo(40);

        List<Role> changed =
                ROLES.stream().map(role -> role == Role.CHECK ? Role.FIT : role).toList();
        assertThatThrownBy(() -> resume(problem(LinearModel.of(matrix), data.withRoles(changed)), "", folder))
                .hasMessageContaining("The data or the prior differ");
    }

    /** The outlier raises the level so far that its residual in the fit looks mild. */
    @ParameterizedTest
    @ValueSource(ints = {2, 12})
    void anUnknownLevelIsFoundWithoutTheDatum(int nodes) {
        int rows = 24;
        double[][] matrix = matrix(rows, nodes);
        double[] values = values(matrix, 0.1);
        values[5] += 2;
        Distribution level = Distribution.logNormal(0.1, 1);
        Observations data = Observations.ofUnknownSd(values, level);
        RunFolder run = run(problem(LinearModel.of(matrix), data), QUICK, folder);

        for (int row = 0; row < rows; row++) {
            double weights = 0;
            double above = 0;
            for (double normal = -4; normal < 4; normal += 0.1) {
                RealMatrix covariance = covariance(matrix, noise(rows, level.value(normal), 0));
                Refit refit = Refit.of(covariance, values, row, others(data, row));
                double weight = Math.exp(refit.logEvidence - normal * normal / 2);
                weights += weight;
                above += weight * NORMAL.cumulativeProbability(-refit.gap / refit.sd);
            }
            double exact = -NORMAL.inverseCumulativeProbability(above / weights);
            assertThat(run.fit().get(row).looResidual()).isCloseTo(exact, within(row == 5 ? 0.05 : tolerance(exact)));
        }
        assertThat(run.requireSummary().outliers())
                .extracting(Outlier::observation)
                .containsExactly(5);
    }

    /** The first rows share one unknown, and are reweighted. The last has its own, and is linearised. */
    @Test
    void studentsNoiseMatchesQuadrature() {
        double[] values = {0.1, -0.2, 0.3, 0, 0.2, -0.1, 0.15, 4, 2.2};
        int last = values.length - 1;
        double[][] matrix = IntStream.rangeClosed(0, last)
                .mapToObj(row -> row == last ? new double[] {0, 1} : new double[] {1, 0})
                .toArray(double[][]::new);
        double sd = 0.2;
        RunFolder run =
                run(problem(LinearModel.of(matrix), Observations.of(values, sd).withStudentT(4)), QUICK, folder);

        TDistribution law = new TDistribution(null, 4);
        for (int row = 0; row <= last; row++) {
            double weights = 0;
            double above = 0;
            for (double u = -6; u < 6; u += 0.01) {
                double weight = NORMAL.density(u);
                for (int other = 0; other < last && row < last; other++) {
                    weight *= other == row ? 1 : law.density((values[other] - u) / sd);
                }
                weights += weight;
                above += weight * law.cumulativeProbability((u - values[row]) / sd);
            }
            double exact = -NORMAL.inverseCumulativeProbability(above / weights);
            assertThat(run.fit().get(row).looResidual()).isCloseTo(exact, within(row == last ? 0.01 : tolerance(0)));
        }
    }

    @Test
    void grossOutliersAreNamedWithoutTheirNeighbours() {
        int rows = 30;
        double[][] smooth = IntStream.range(0, rows)
                .mapToObj(row -> each(NODES, i -> Math.exp(-Math.pow(i - row * NODES / (double) rows, 2) / 4)))
                .toArray(double[][]::new);
        double[] values = values(smooth, 0.05);
        values[8] = -99;
        values[25] += 1;
        Role[] roles = new Role[rows];
        Arrays.setAll(roles, row -> row == 9 ? Role.CHECK : Role.FIT);
        List<String> names = IntStream.range(0, rows)
                .mapToObj(row -> row == 8 ? "=a,\"b\"\nc" : "P" + row)
                .toList();
        Observations data =
                Observations.of(values, 0.05).withRoles(List.of(roles)).named(names);
        RunFolder run = run(problem(LinearModel.of(smooth), data), "warmup=100 draws=300", folder);

        assertThat(run.fit().get(7).looResidual()).isGreaterThan(100);
        assertThat(run.fit()).extracting(FitRow::name).isEqualTo(names);
        assertThat(run.requireSummary().outliers())
                .extracting(Outlier::observation)
                .containsExactly(8, 25);
        assertThat(run.requireSummary().converged()).isTrue();
    }
}
