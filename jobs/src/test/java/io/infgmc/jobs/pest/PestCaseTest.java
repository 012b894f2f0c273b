package io.infgmc.jobs.pest;

import static io.infgmc.jobs.cli.InProcess.infgmc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.cli.InProcess;
import io.infgmc.jobs.config.Setup;
import io.infgmc.model.Solver;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PestCaseTest {
    private static final String CONTROL = """
            pcf
            * control data
            restart estimation
            4 3 1 0 1
            1 1 single point 1 0 0
            * parameter data
            K log factor 10 1 10000 g 1 0 1
            r none relative 1.0D+00 -1 7 g -2 0.5 1  # a comment
            half tied factor 5 0 0 g 1 0 1
            f fixed factor 3 0 0 g 1 0 1
            half k
            * observation groups
            heads
            * observation data
            o_k 12 0.5 heads
            o_r -1 4 heads
            o_half 5 0 heads
            * model command line
            cp in.txt out.txt
            * model input/output
            in.tpl in.txt
            .\\out.ins out.txt
            """;

    @TempDir
    private Path home;

    private Path write(String control) throws IOException {
        Path folder = Files.createDirectories(home.resolve("case"));
        Files.writeString(folder.resolve("a.pst"), control);
        Files.writeString(
                folder.resolve("in.tpl"),
                "ptf $\n$f  $ $ HALF                  $ $r                      $ $k                      $\n");
        Files.writeString(folder.resolve("out.ins"), "pif @\nl1 @3.0@ !o_half! !O_R! !o_k!\n");
        return Files.writeString(home.resolve("a.conf"), "model { type = pest, file = case/a.pst, scratch = scratch }");
    }

    private Setup load(String control, String... overrides) throws IOException {
        return Setup.load(write(control), List.of(overrides));
    }

    private static double[] predict(Setup setup, double... field) {
        try (Solver solver = setup.problem().centredOn(field).model().open()) {
            return solver.evaluate(field).predicted();
        }
    }

    private static void assertIsTheCase(Setup setup) {
        assertThat(predict(setup, 2, 3)).containsExactly(100, -5.5, 50);
        assertThat(setup.problem().prior().mean()).containsExactly(1, 1);
        Observations data = setup.problem().observations().orElseThrow();
        assertThat(IntStream.range(0, 3).mapToObj(data::name)).containsExactly("o_k", "o_r", "o_half");
        assertThat(data.rows(Role.CHECK)).containsExactly(2);
        assertThat(setup.problem().misfit(new double[] {10, -1.5, 1e6})).isEqualTo(0.5 * (1 + 4));
    }

    @Test
    void theFirstVersionPosesTheWholeProblem() throws IOException {
        Setup setup = load(CONTROL + "++ies_num_reals(50) ies_par_en(absent.jcb)\n");
        assertIsTheCase(setup);
        assertThat(setup.problem().prior().variances()).containsExactly(1, 4);
        assertThat(setup.warnings()).singleElement().asString().contains("ignored", "ies_par_en");
        // The bounds are not even about parval1, so the prior's median is elsewhere.
        assertThat(infgmc("evaluate", home.resolve("a.conf")).succeeded().out()).contains("\"misfit\": 2.5,");
    }

    @Test
    void soDoesTheSecond() throws IOException {
        Path folder = Files.createDirectories(home.resolve("case"));
        Files.writeString(folder.resolve("par.csv"), """
                \ufeff,NAME,transform,value,lower_bound,upper_bound,scale,offset,partied,standard_deviation
                0,k,log,10,1,1e4,1,0,,0.25
                1,r,none,1,-1,7,-2,0.5,,
                2,half,tied,5,0,0,,,K,
                3,f,fixed,3,0,0,,,,
                ,,,,,,,,,
                """.replace("\n", "\r\n"));
        Files.writeString(
                folder.resolve("obs.txt"),
                "obsnme obsval weight standard_deviation\no_k 12 9 2\no_r -1 4 none\no_half 5 0 1\n");
        Files.writeString(folder.resolve("in.csv"), "model_file,pest_file\nin.txt,in.tpl\n");
        Setup setup = load("""
                pcf version=2
                * control data keyword
                par_sigma_range 8
                * parameter data external
                par.csv
                * observation data external
                obs.txt sep=w missing_values none
                * model command line
                cp in.txt middle.txt
                cat middle.txt > out.txt
                * model input external
                in.csv
                * model output
                out.ins out.txt
                """);
        assertIsTheCase(setup);
        assertThat(setup.problem().prior().variances()).containsExactly(0.0625, 1);
        assertThat(setup.warnings()).isEmpty();
    }

    @Test
    void blocksReplaceItsPriorAndDataByName() throws IOException {
        Path sds = Files.writeString(home.resolve("sd.csv"), "name,value\nR,3\nk,0.5\n");
        Path data = Files.writeString(home.resolve("d.csv"), "name,value,sd\nO_HALF,1,1\no_k,2,1\n");
        Setup setup = load(
                CONTROL + "++parcov(a.unc)\n",
                "prior.type=independent",
                "prior.mean=2",
                "prior.sd=" + sds,
                "data.file=" + data);
        assertThat(setup.problem().prior().variances()).containsExactly(0.25, 9);
        assertThat(predict(setup, 2, 3)).containsExactly(50, 100);
        try (Solver solver = setup.problem().model().open()) {
            assertThat(solver.evaluate(new double[] {12, 0}).predicted()[1]).isBetween(9999.0, 10_000.0);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            o_r -1 4 heads       | o_r -1 4 less_flow                          | group less_flow
            o_r -1 4 heads       | o_r -1 4 regul_k                            | group regul_k
            o_r -1 4 heads       | o_q -1 4 heads                              | no observation "o_r"
            o_r -1 4 heads       | # lost                                      | nobs is 3
            o_r -1 4 heads       | o_r -1,5 4 heads                            | obsval is "-1,5"
            restart estimation   | restart prediction                          | pestmode prediction
            point 1 0 0          | point 2 0 0                                 | numcom is 2
            groups;heads         | groups;heads cov.mat                        | cov.mat
            * model command line | ++parcov(a.unc);* model command line        | parcov
            * model command line | ++obscov(a.unc);* model command line        | obscov
            * model command line | ++tie_by_group(true);* model command line   | tie_by_group
            * model command line | * svd assist;base.pst;* model command line  | * svd assist
            * model command line | * prior information;p1 1 * r = 1;& 2 g;* model command line | prior information, such as p1
            half k               | half f                                      | half is tied to f
            10 1 10000           | 10 0 10000                                  | lower bound 0
            in.tpl in.txt        | in.tpl ../in.txt                            | not inside
            in.tpl in.txt        | IN.TPL in.txt                               | Write in.tpl
            """)
    void whatWouldChangeTheProblemIsRefusedByName(String old, String changed, String message) {
        assertThatThrownBy(() -> load(CONTROL.replace(old.replace(';', '\n'), changed.replace(';', '\n'))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void checkFindsASlotThatIsTooNarrow() throws IOException {
        Path configuration = write(CONTROL);
        assertThat(infgmc("check", configuration, "--timing=0").succeeded().out())
                .containsPattern("Slots +passed");
        Files.writeString(
                home.resolve("case/in.tpl"), "ptf $\n$f  $ $half                $ $r  $ $k                $\n");
        InProcess check = infgmc("check", configuration, "--timing=0");
        assertThat(check.out()).containsPattern("Slots +WARNING: 1 too narrow.* r \\(5 characters, in in.tpl, line 2");
    }

    @Test
    void logParametersAreReportedInTheirOwnUnitsToo() throws IOException {
        Setup setup = load(
                CONTROL,
                ExampleRuns.pcn(2, 20).entrySet().stream().map(Object::toString).toArray(String[]::new));
        Job job = new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved());
        RunFolder finished;
        try (Run run = Run.create(Folder.of(home.resolve("run").toString()), job)) {
            finished = run.execute(SharedSpark.get(), Monitor.SILENT);
        }
        infgmc("report", home.resolve("run")).succeeded();
        // The model's first output is the parameter itself.
        double mean = Arrays.stream(finished.columns(Variable.PREDICTED, 0, 1)[0])
                .flatMapToDouble(Arrays::stream)
                .average()
                .orElseThrow();
        List<String> rows = Files.readAllLines(home.resolve("run/parameters.csv"));
        assertThat(rows.get(1)).startsWith("k,g,log,0,");
        assertThat(Double.parseDouble(rows.get(1).split(",", -1)[4])).isCloseTo(mean, within(1e-5 * mean));
        assertThat(Double.parseDouble(rows.get(3).split(",", -1)[4])).isCloseTo(mean / 2, within(1e-5 * mean));
        assertThat(rows.get(4)).isEqualTo("f,g,fixed,,3.0,0.0,3.0,3.0,3.0");
    }

    @Test
    void theReferenceCaseIsReadAsPestReadsIt() throws IOException {
        Path reference = Requirements.shared("reference/pest");
        Path configuration = Files.writeString(home.resolve("a.conf"), """
                model { type = pest, file = "%1$s/pest.pst", scratch = scratch }
                model.run = [sh, "-c", "cp %1$s/out1.dat . && cp hk_Layer_1.ref %2$s"]
                """.formatted(reference, home));
        Setup setup = Setup.load(configuration, List.of());
        double[] predicted =
                predict(setup, setup.ownProblem().orElseThrow().initial().orElseThrow());
        Map<String, Double> read = new HashMap<>();
        IntStream.range(0, predicted.length)
                .forEach(k ->
                        read.put(setup.problem().observations().orElseThrow().name(k), predicted[k]));
        List<String> expected = Files.readAllLines(reference.resolve("out1.dat.obf"));
        assertThat(expected).hasSize(20).allSatisfy(line -> {
            String[] words = line.strip().split("\\s+", -1);
            assertThat(read.get(words[0])).as(words[0]).isCloseTo(Double.valueOf(words[1]), within(1e-6));
        });
        assertThat(Files.readString(home.resolve("hk_Layer_1.ref")))
                .startsWith(" -2.50000000001 2.500000000011            2.5 .01235 12.346 ");
    }

    @Test
    void freybergHasItsMisfit() throws Exception {
        Path control = Requirements.shared("reference/freyberg/freyberg6_run.pst");
        Path configuration = Files.writeString(
                home.resolve("a.conf"), "model { type = pest, file = \"" + control + "\", scratch = scratch }");
        Setup setup = Setup.load(configuration, List.of());
        assertThat(setup.problem().dimension()).isEqualTo(8175);
        assertThat(setup.problem().observations().orElseThrow().rows(Role.FIT)).hasSize(36);

        Requirements.requireTool("Needs MODFLOW 6", "mf6", "--version");
        assertThat(JsonParser.parseString(
                                infgmc("evaluate", configuration).succeeded().out())
                        .getAsJsonObject()
                        .get("misfit")
                        .getAsDouble())
                .isCloseTo(190.92, within(0.005));
    }
}
