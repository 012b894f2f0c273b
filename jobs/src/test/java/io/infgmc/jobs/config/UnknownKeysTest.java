package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.posterior.Target;
import io.infgmc.prior.transform.PointwiseTransform;
import io.infgmc.problem.Problem;
import io.infgmc.unknown.Unknown;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Distributions in place of numbers, the noise's keys and transforms, on a matrix of three rows and two columns. */
public class UnknownKeysTest {
    private Folder folder;

    /** A user's transform. */
    public record Cube(double factor) implements PointwiseTransform {
        public Cube(Map<String, String> parameters) {
            this(Double.parseDouble(parameters.get("factor")));
        }

        @Override
        public double value(double gaussian) {
            return factor * gaussian * gaussian * gaussian;
        }

        @Override
        public double slope(double gaussian) {
            return 3 * factor * gaussian * gaussian;
        }
    }

    @BeforeEach
    void write(@TempDir Path path) {
        folder = Folder.withLinearProblem(path);
    }

    private static double[] predictions(Problem problem, double... sampled) {
        return problem.predictions(Target.open(problem).solve(sampled).state().predicted());
    }

    @Test
    void eachNumberActsWhereItStandsAndSurvivesStoring() {
        folder.write("m.csv", "1,0,0\n0,1,0\n1,10,100\n");
        folder.write("d.csv", "value,sd,group\n1,,near\n2,3,far\n4,,far\n");
        Setup setup = folder.loadWith("""
                unknowns { b { uniform = [0, 4] }, a { normal = [5, 2] } }
                prior { mean { normal = [1, 2] }, sd { log-normal = [3, 1] } }
                data { noise-sd { log-normal = [0.5, 1] }, noise-scale { uniform = [1, 3] } }
                """);
        for (Problem problem : List.of(
                setup.problem(), Setup.restore(setup.inputs(), List.of()).problem())) {
            assertThat(problem.parameterization().unknowns())
                    .extracting(Unknown::key)
                    .containsExactly(
                            "prior.mean",
                            "prior.sd",
                            "unknowns.a",
                            "unknowns.b",
                            "data.noise-sd",
                            "data.noise-scale.far",
                            "data.noise-scale.near");
            double field = 1 + 2 * 0.5 + 3 * 2;
            assertArrayEquals(
                    new double[] {field, 7, field + 70 + 200}, predictions(problem, 2, 0.5, 0, 1, 0, 0, 0, 0), 1e-12);
            assertArrayEquals(
                    new double[] {0.1 * 1.5, 3 * 2.5, 0.1 * 2.5},
                    problem.noiseSds(new double[] {0, 1, 0, 0, 0.1, 2.5, 1.5}),
                    1e-12);
        }
        assertThat(setup.warnings()).isEmpty();
    }

    @Test
    void groupsAreIgnoredUnlessTheyScaleTheNoise() {
        folder.write("d.csv", "value,group\n1,a\n2,b\n4,b\n");
        assertThat(folder.load().warnings()).singleElement().asString().contains("group");
    }

    @Test
    void theNoiseCovarianceFollowsTheNamesOfTheData() {
        folder.write("d.csv", "name,value\nA,1\nB,2\nC,4\n");
        folder.write("c.csv", ",C,A,B\nC,9,0,0\nA,0,1,0.5\nB,0,0.5,1\n");
        Problem problem = folder.load(
                        "data.noise-sd=null", "data.covariance=" + folder.path() + "/c.csv", "data.noise-scale=2")
                .problem();
        // The residuals 1 and -1 of A and B give 4, and 3 of C gives 1; the scale divides them by 4.
        assertThat(problem.misfit(new double[] {2, 1, 7})).isCloseTo(0.5 * 5 / 4, within(1e-12));
    }

    @Test
    void aUsersTransformGetsItsParameters() {
        Problem problem = folder.load(
                        "prior.transform.type=" + Cube.class.getName(), "prior.transform.parameters.factor=2")
                .problem();
        assertArrayEquals(new double[] {2, -16, -14}, predictions(problem, 1, -2), 1e-12);
    }

    @Test
    void aStartIsTheFieldThatTheModelSees() {
        folder.write("s.csv", "value\n2\n5\n");
        Setup setup = folder.loadWith(
                "prior { transform.type = exp, sd { log-normal = [3, 1] } }\nsampler.start-file = s.csv");
        assertArrayEquals(
                new double[] {2, 5, 7},
                predictions(setup.problem(), setup.start().orElseThrow()),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sampler.step { normal = [1, 2] }                  | sampler.step cannot be unknown.*data.noise-sd.*unknowns.NAME
            model.storage { log-normal = [1, 2] }             | model.storage cannot be unknown with this model.*prior.length
            prior.sd { normal = [1, 0.1] }                    | prior.sd.*below zero.*log-normal
            prior.sd { uniform = [-1, 1] }                    | prior.sd.*below zero
            prior.sd { lognormal = [1, 2] }                   | Did you mean log-normal
            prior.sd { log-normal = [0, 2] }                  | prior.sd.log-normal.*impossible.*median above zero
            prior.sd { log-normal = [1] }                     | two numbers
            prior.sd {}                                       | prior.sd is an empty block
            prior.mean { normal = [0, 0] }                    | impossible.*sd above zero
            prior.mean { uniform = [2, 1] }                   | impossible.*low end first
            prior.mean { normal = [0, 1], uniform = [0, 1] }  | both normal and uniform
            unknowns.a = 3                                    | unknowns.a is no distribution
            unknowns { a.normal = [0, 1], b.normal = [0, 1] } | Leave at least one to the field
            data.degrees = 3                                  | is for data.noise = student-t
            data.covariance = m.csv                           | both give the noise's size
            prior.transform { type = bounds, lower = 1, upper = 1 } | upper above the lower
            prior.transform { type = exp, lower = 1 }         | has no effect with prior.transform.type = exp
            prior.transform { type = level }                  | Did you mean levels
            prior.transform { type = java.lang.String }       | is not a transform
            prior.transform { type = levels, values = [0, 1], thresholds = [0, 1], width = 1 } | one threshold between
            """)
    void refuses(String line, String message) {
        assertThatThrownBy(() -> folder.loadWith(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageFindingMatch(message);
    }
}
