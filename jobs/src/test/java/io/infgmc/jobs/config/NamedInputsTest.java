package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that share names are matched by them, or refused. A slash in a file's text ends a line. */
class NamedInputsTest {
    private Folder folder;

    @BeforeEach
    void threeUnknownsSeenOneByOne(@TempDir Path path) {
        folder = Folder.withLinearProblem(path);
        write("m.csv", ",clay,sand,silt/w1,1,0,0/w2,0,1,0/w10,0,0,1");
    }

    private void write(String name, String text) {
        folder.write(name, text.replace('/', '\n'));
    }

    /** For each datum, the unknown that it sees, counted from 1. */
    private static double[] seen(Setup setup) {
        return setup.problem().model().open().evaluate(new double[] {1, 2, 3}).predicted();
    }

    private void assertRefused(String message, String... overrides) {
        assertThatThrownBy(() -> folder.load(overrides))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value/w10,0/w1,0/w2,0",
                "name,value/W-10,0/W 01,0/w.2,0",
                ",value/w10,0/w1,0/w2,0",
                "value,bore/0,w10/0,w1/0,w2",
                "name,id,value/Mill,w10,0/Farm,w1,0/Pond,w2,0",
                "\"value\"/\"w10\" 0/\"w1\" 0/\"w2\" 0"
            })
    void theRowsOfTheMatrixFollowTheNamesOfTheData(String data) {
        write("d.csv", data);
        Setup setup = folder.load();
        assertThat(seen(setup)).containsExactly(3, 1, 2);
        assertThat(seen(Setup.restore(setup.inputs(), List.of()))).containsExactly(3, 1, 2);
        assertThat(setup.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"'',1,2,3", "obs,101,7,55", "well,101,7,55"})
    void numbersAreNamesToo(String corner, int first, int second, int third) {
        write("m.csv", corner + ",K,S,R/" + first + ",1,0,0/" + second + ",0,1,0/" + third + ",0,0,1");
        write("d.csv", "name,value/" + third + ".0,0/" + first + ",0/0" + second + ",0");
        assertThat(seen(folder.load())).containsExactly(3, 1, 2);
    }

    @ParameterizedTest
    @CsvSource({"w1 w2 w10,c a b,0", "0 1 2,1 2 3,0", "1 2 3,2 3 9,1", "a a b,a a b,0", "w1 w2 w10,w1 x w10,1"})
    void orderHoldsWhereTheNamesSayNothingAgainstIt(String labels, String names, int warnings) {
        String[] rows = labels.split(" ", -1);
        write("m.csv", ",K,S,R/" + rows[0] + ",1,0,0/" + rows[1] + ",0,1,0/" + rows[2] + ",0,0,1");
        write("d.csv", "name,value/" + names.replace(" ", ",0/") + ",0");
        assertThat(seen(folder.load())).containsExactly(1, 2, 3);
        assertThat(folder.load().warnings()).hasSize(warnings);
    }

    @ParameterizedTest
    @CsvSource({
        "w2 w1 w3,\"w3\" is only in the column name",
        "w2 w1,\"w10\" is only in the row labels",
        "w2 w1 w10 w1,\"w1\" comes twice",
        "silt clay sand,Transpose the matrix"
    })
    void namesThatDoNotPairUpAreRefused(String names, String message) {
        write("d.csv", "name,value/" + names.replace(" ", ",0/") + ",0");
        assertRefused(message);
    }

    @Test
    void aDoubtfulColumnIsSettledByAKeyOrByThePrior() {
        write("m.csv", "day,k1,k2/1,1,0/2,0,1/3,1,1");
        assertRefused("Set model.label-columns = 1");
        assertThat(folder.load("model.label-columns=1").problem().dimension()).isEqualTo(2);
        assertThat(folder.load("model.label-columns=0").problem().dimension()).isEqualTo(3);
        write("f.csv", "1/1/1");
        assertThat(folder.loadWith("prior.sd = f.csv").problem().dimension()).isEqualTo(3);
        write("f.csv", "1/1");
        assertRefused("Set model.label-columns = 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value/silt,3/clay,1/sand,2",
                "\"\",\"value\"/\"Silt\",3/\"Clay\",1/\"Sand\",2",
                "parameter,value/silt,3/clay,1/sand,2",
                "node,value/2,3/0,1/1,2",
                "node,value/3,3/1,1/2,2",
                "node,value/silt,3/clay,1/sand,2",
                "chain,draw,u[2],u[0],u[1]/0,9,3,1,2"
            })
    void everyFieldFileFindsItsNodes(String text) {
        write("f.csv", text);
        Setup setup =
                folder.loadWith("prior { mean = f.csv, sd = f.csv }, data.truth = f.csv, sampler.start-file = f.csv");
        assertThat(setup.problem().prior().mean()).containsExactly(1, 2, 3);
        assertThat(setup.problem().prior().variances()).containsExactly(1, 4, 9);
        assertThat(setup.start().orElseThrow()).containsExactly(1, 2, 3);
        assertThat(setup.truth().orElseThrow()).containsExactly(1, 2, 3);
        assertThat(Setup.storedTruth(setup.inputs(), 3, null).orElseThrow()).containsExactly(1, 2, 3);
        assertThat(setup.warnings()).isEmpty();
    }

    @Test
    void pointsFollowTheColumnsOfTheMatrixAndMustAgreeWithCoordinates() {
        write("p.csv", "name,x/silt,30/clay,10/sand,20");
        assertThat(folder.loadWith("prior.points = p.csv")
                        .problem()
                        .nodes()
                        .orElseThrow()
                        .coordinates(0))
                .containsExactly(10, 20, 30);
        write("f.csv", "name,x,value/silt,10,3/clay,30,1/sand,20,2");
        assertRefused(
                "put its rows at other nodes", "prior.mean=" + folder.path().resolve("f.csv"));
    }

    @Test
    void filesOfAModelWithoutNamesMustAgreeUnlessThePointsGiveTheOrder() {
        write("m.csv", "1,0,0/0,1,0/0,0,1");
        write("mean.csv", "name,value/b,2/a,1/c,3");
        write("sd.csv", "name,value/a,1/b,2/c,3");
        folder.write("a.conf", Folder.LINEAR + "prior { mean = mean.csv, sd = sd.csv }");
        assertRefused("the model does not name its unknowns");
        write("p.csv", "name,x/a,0/b,1/c,5");
        assertThat(folder.load("prior.points=" + folder.path().resolve("p.csv"))
                        .problem()
                        .prior()
                        .mean())
                .containsExactly(1, 2, 3);
    }

    @Test
    void faultyNodeNumbersAreRefused() {
        write("f.csv", "node,value/2,3/0,1/0,2");
        assertRefused(
                "each number from 0 to 2 once", "prior.mean=" + folder.path().resolve("f.csv"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",silt,clay,sand/silt,9,0,2/clay,0,1,0.5/sand,2,0.5,4",
                ",silt,clay,sand/sand,2,0.5,4/silt,9,0,2/clay,0,1,0.5",
                "silt,clay,sand/9,0,2/0,1,0.5/2,0.5,4",
                "silt,9,0,2/clay,0,1,0.5/sand,2,0.5,4",
                "silt clay sand/1 9 0 2/2 0 1 0.5/3 2 0.5 4",
                "%%MatrixMarket matrix coordinate real symmetric/3 3 5/1 1 1/2 1 0.5/2 2 4/3 2 2/3 3 9"
            })
    void aCovarianceIsPutInNodeOrder(String text) {
        write("c.csv", text);
        double[] product = new double[3];
        folder.loadWith("prior { type = covariance, file = c.csv, sd = null }")
                .problem()
                .prior()
                .open()
                .apply(new double[] {1, 10, 100}, product);
        assertThat(product).containsExactly(new double[] {6, 240.5, 920}, within(1e-12));
    }

    @Test
    void aSummaryServesAsAPriorAndOtherColumnsAreChosenByKey() {
        write("s.csv", "node,x,y,mean,sd,q50/0,,,1,4,7/1,,,2,5,8/2,,,3,6,9");
        Setup setup = folder.loadWith(
                "prior { mean = s.csv, sd = s.csv }, sampler { start-file = s.csv, start-column = q50 }");
        assertThat(setup.problem().prior().mean()).containsExactly(1, 2, 3);
        assertThat(setup.problem().prior().variances()).containsExactly(16, 25, 36);
        assertThat(Setup.restore(setup.inputs(), List.of()).start().orElseThrow())
                .containsExactly(7, 8, 9);
        assertThat(setup.warnings()).isEmpty();
        assertRefused("with sampler.start-column", "sampler.start-column=null");
        assertRefused("data.truth names no file", "data.truth-column=mean");
    }

    @Test
    void aMatrixMarketFileIsStoredUnderItsOwnEnding() {
        write("m.csv", "%%MatrixMarket matrix coordinate real general/3 3 3/1 3 1/2 1 1/3 2 1");
        Setup setup = folder.load();
        assertThat(setup.inputs()).containsKey("model.matrix.mtx");
        assertThat(seen(Setup.restore(setup.inputs(), List.of()))).containsExactly(3, 1, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "value/0/0/0|name,value/w1,1.0/w2,2.0/w10,3.0/",
                "name,value/w10,0/w1,0/w2,0|name,value/w10,3.0/w1,1.0/w2,2.0/",
                "name,id,value/c,w10,0/a,w1,0/b,w2,0|name,label,value/c,w10,3.0/a,w1,1.0/b,w2,2.0/"
            })
    void simulatedDataKeepTheLabelsOfTheirRows(String data, String expected) throws IOException {
        write("d.csv", data);
        SimulationSetup simulation = SimulationSetup.load(folder.path().resolve("a.conf"), List.of());
        StringBuilder written = new StringBuilder();
        simulation.writeData(
                written,
                simulation
                        .problem()
                        .model()
                        .open()
                        .evaluate(new double[] {1, 2, 3})
                        .predicted());
        assertThat(written.toString().replace('\n', '/')).isEqualTo(expected);
    }
}
