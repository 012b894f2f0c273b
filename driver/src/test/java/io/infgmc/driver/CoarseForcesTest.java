package io.infgmc.driver;

import static io.infgmc.testing.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.problem.Problem;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Watched;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class CoarseForcesTest {
    private static final double NOISE = 0.1;
    private static final LinearCase SMALL = LinearCase.of(6, 3, NOISE, 1);

    private static final AtomicBoolean COARSE_BROKEN = new AtomicBoolean();
    private static final AtomicInteger COARSE_SOLVES_LEFT = new AtomicInteger();

    @TempDir
    Path folder;

    private static final class WithCoarse extends ForwardingModel {
        private static final long serialVersionUID = 1;

        private final ForwardModel rough;

        WithCoarse(ForwardModel model, ForwardModel rough) {
            super(model);
            this.rough = rough;
        }

        @Override
        public Optional<ForwardModel> coarse() {
            return Optional.of(rough);
        }

        @Override
        protected ForwardModel around(ForwardModel other) {
            return other;
        }

        @Override
        protected Evaluation evaluate(Solver solver, double[] field) {
            return solver.evaluate(field);
        }
    }

    /** Predicts {@code gain G(u) + 3 + bend u₀²}: a correction can mend all but the last term. */
    private static final class Distorted extends ForwardingModel {
        private static final long serialVersionUID = 1;

        private final double gain;
        private final double bend;

        Distorted(ForwardModel model, double gain, double bend) {
            super(model);
            this.gain = gain;
            this.bend = bend;
        }

        @Override
        public boolean hasTangent() {
            return false;
        }

        @Override
        protected ForwardModel around(ForwardModel other) {
            return new Distorted(other, gain, bend);
        }

        @Override
        protected Evaluation evaluate(Solver solver, double[] field) {
            return distorted(solver.evaluate(field), field[0]);
        }

        private Evaluation distorted(Evaluation exact, double first) {
            return new Evaluation() {
                @Override
                public double[] predicted() {
                    return Arrays.stream(exact.predicted())
                            .map(value -> gain * value + 3 + bend * first * first)
                            .toArray();
                }

                @Override
                public void adjoint(double[][] weights, double[][] results) {
                    exact.adjoint(weights, results);
                    for (int k = 0; k < weights.length; k++) {
                        double[] result = results[k];
                        Arrays.setAll(result, i -> gain * result[i]);
                        result[0] +=
                                2 * bend * first * Arrays.stream(weights[k]).sum();
                    }
                }
            };
        }
    }

    private static Problem distorted(LinearCase linear, double bend) {
        ForwardModel model = linear.problem().model();
        return linear.through(new WithCoarse(model, new Distorted(model, 0.7, bend)));
    }

    @Test
    void aBadCoarseModelCostsAcceptanceAndNotAccuracy() {
        RunFolder run = run(distorted(SMALL, 0.2), "forces=coarse draws=4000", folder);

        Summary summary = run.requireSummary();
        assertThat(summary.coarseForces()).isTrue();
        assertThat(summary.acceptance()).isBetween(0.2, 0.8);
        // Without this the Monte Carlo errors below would mean nothing.
        assertThat(summary.converged()).as("%s", summary.warnings()).isTrue();
        double[][][] draws = run.columns(Variable.FIELD, 0, SMALL.mean().length);
        Diagnostics diagnostics = new Diagnostics(4, 4000);
        for (int node = 0; node < draws.length; node++) {
            Marginal found = run.marginals().get(node);
            assertThat(found.mean()).isCloseTo(SMALL.mean()[node], within(5 * found.mcseMean()));
            double sdError = 1 / Math.sqrt(2 * diagnostics.essOfSquaredDeviations(draws[node]));
            assertThat(found.sd() / SMALL.sd()[node]).isCloseTo(1, within(5 * sdError));
        }
    }

    /** Student's t with the 7 degrees of freedom of 8 populations passes 5.4 once in a thousand. */
    @Test
    void particlesTooKeepTheirPosteriorAndEvidence() {
        RunFolder run =
                run(distorted(SMALL, 0.2), "method=smc particles=2000 forces=coarse", folder.resolve("particles"));
        Summary summary = run.requireSummary();

        assertThat(summary.coarseForces()).isTrue();
        // The coarse model's errors must not make the step shrink without end.
        assertThat(summary.stages().get(summary.stages().size() - 1).acceptance())
                .isLessThan(0.8);
        double stepOfChains = run(distorted(SMALL, 0.2), "forces=coarse", folder.resolve("chains"))
                .requireSummary()
                .step();
        assertThat(summary.step()).isGreaterThan(stepOfChains / 2);
        assertThat(summary.logEvidenceSe()).isLessThan(0.1);
        assertThat(summary.logEvidence()).isCloseTo(SMALL.logEvidence(), within(5.4 * summary.logEvidenceSe()));
        for (int node = 0; node < SMALL.mean().length; node++) {
            Marginal found = run.marginals().get(node);
            assertThat(found.mean()).isCloseTo(SMALL.mean()[node], within(5.4 * found.mcseMean()));
        }
    }

    @Test
    void particlesGetTheirGradientsBackWhenCoarseForcesAreDropped() {
        ForwardModel model = SMALL.problem().model();
        COARSE_BROKEN.set(false);
        Problem problem = SMALL.through(new WithCoarse(model, new Watched(model, field -> {
            if (COARSE_BROKEN.get()) {
                throw new NumericalFailure("No answer.");
            }
        })));
        Monitor breaksAfterOneStage = new Monitor() {
            @Override
            public void progress(Progress progress) {
                COARSE_BROKEN.set(progress.done() > 0);
            }
        };

        Summary summary = run(
                        problem,
                        "method=smc particles=800 forces=coarse",
                        Folder.of(folder.toString()),
                        breaksAfterOneStage)
                .requireSummary();

        assertThat(summary.coarseForces()).isFalse();
        assertThat(summary.failedEvaluations()).isZero();
        assertThat(summary.logEvidence()).isCloseTo(SMALL.logEvidence(), within(5.4 * summary.logEvidenceSe()));
    }

    @ParameterizedTest
    @CsvSource({"warmup=48", "warmup=48 step=0.2 path=1.5"})
    void chainsGetTheirGradientsBackWhenCoarseForcesAreDropped(String words) {
        ForwardModel model = SMALL.problem().model();
        // Enough for the first fit and its round, and not for the last.
        COARSE_SOLVES_LEFT.set(60);
        Problem problem = SMALL.through(new WithCoarse(model, new Watched(model, field -> {
            if (COARSE_SOLVES_LEFT.decrementAndGet() < 0) {
                throw new NumericalFailure("No answer.");
            }
        })));

        Summary summary =
                run(problem, "forces=coarse draws=50 " + words, folder).requireSummary();

        assertThat(summary.coarseForces()).isFalse();
        assertThat(summary.acceptance()).isGreaterThan(0.9);
    }

    @Test
    void noChainFreezesWhereTheCoarseModelIsWrong() {
        RunFolder run = run(distorted(SMALL, 0.2), "forces=coarse chains=8 draws=4000", folder);

        // If half of the exact moves pass, a stay of 400 has the chance 0.95^400, or 4e-5 in all 32,000 draws.
        for (double[] chain : run.columns(Variable.FIELD, 0, 1)[0]) {
            assertThat(longestStay(chain)).isLessThan(400);
        }
    }

    private static int longestStay(double[] chain) {
        int longest = 0;
        for (int i = 1, arrival = 0; i < chain.length; i++) {
            arrival = chain[i] == chain[arrival] ? arrival : i;
            longest = Math.max(longest, i - arrival);
        }
        return longest;
    }

    /** The subspace holds the whole Hessian of a linear model, so only an error left in the forces could reject a move. */
    @Test
    void anAffineErrorIsCorrectedWhole() {
        String settings = "warmup=48 draws=100 step=0.2 subspace.global-threshold=1e-6 forces=coarse";
        Summary affine = run(distorted(SMALL, 0), settings, folder).requireSummary();

        assertThat(affine.coarseForces()).isTrue();
        assertThat(affine.acceptance()).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "10000, 0, step=0.1, true",
        "10000, 1, step=0.1, false",
        "9000, 0, step=0.1, false",
        "10000, 0, step=4, false",
        "10000, 0, step=0.1 forces=exact, false"
    })
    void autoTakesACoarseModelOnlyWhereItPays(int nodes, double bend, String words, boolean taken) {
        Problem problem = distorted(LinearCase.of(nodes, 2, NOISE, 1), bend);
        String settings = "chains=8 warmup=12 subspace.lag=2 subspace.tolerance=0 draws=4 ";

        assertThat(run(problem, settings + words, folder).requireSummary().coarseForces())
                .isEqualTo(taken);
    }

    @Test
    void aCoarseModelThatFailsIsDroppedWithAWarning() {
        ForwardModel model = SMALL.problem().model();
        Problem problem = SMALL.through(new WithCoarse(model, new Watched(model, field -> {
            throw new NumericalFailure("No answer.");
        })));

        Summary summary =
                run(problem, "forces=coarse warmup=12 draws=20", folder).requireSummary();

        assertThat(summary.coarseForces()).isFalse();
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("coarse model could not be fitted"));
    }

    @Test
    void aMissingOrMisshapenCoarseModelIsRefusedBeforeAnyWork() {
        Problem misshapen = SMALL.through(new WithCoarse(SMALL.problem().model(), LinearModel.of(new double[3][2])));

        assertThatThrownBy(() -> run(SMALL.problem(), "forces=coarse", folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("coarse() method");
        assertThatThrownBy(() -> run(misshapen, "", folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the same 6 nodes");
        assertThat(folder).isEmptyDirectory();
    }
}
