package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.check.PriorAccuracy;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorSectionTest {
    private Folder folder;

    @BeforeEach
    void threePoints(@TempDir Path path) {
        folder = Folder.withLinearProblem(path);
        folder.write("a.conf", Folder.LINEAR + "prior { type = exponential, sd = 1, length = [4, 1], points = p.csv }");
        folder.write("m.csv", "1,0,0\n0,1,0\n0,0,1\n");
        folder.write("p.csv", "x,y\n0,0\n1,1\n1,-1\n");
        folder.write("line.csv", "x\n0\n1\n3\n");
    }

    private static double[] firstColumn(Setup setup) {
        double[] column = new double[3];
        setup.problem().prior().open().apply(new double[] {1, 0, 0}, column);
        return column;
    }

    @Test
    void theAngleTurnsTheLengthsAndIsStored() {
        Setup setup = folder.load("prior.angle=45");
        double[] expected = {1, Math.exp(-Math.sqrt(2) / 4), Math.exp(-Math.sqrt(2))};
        assertThat(firstColumn(setup)).containsExactly(expected, within(1e-12));
        assertThat(firstColumn(Setup.restore(setup.inputs(), List.of()))).isEqualTo(firstColumn(setup));
        assertThat(setup.warnings()).isEmpty();
        assertThat(PriorAccuracy.describe(setup.problem().parameterization().field()))
                .isEqualTo("exact");
    }

    @Test
    void neighboursForceTheApproximation() {
        Setup setup = folder.load("prior.neighbours=auto");
        assertThat(setup.warnings()).isEmpty();
        assertThat(PriorAccuracy.describe(setup.problem().parameterization().field()))
                .contains("approximate", "within 0.01");
    }

    @Test
    void tooFewNeighboursAndAnIdleAngleAreWarnedOf() {
        Setup setup = folder.load("prior.neighbours=1", "prior.angle=10", "prior.length=4");
        assertThat(String.join("\n", setup.warnings())).contains("prior.angle has no effect", "set it to auto");
        // The last two points are joined only through the first: exp(-2/4) - exp(-2√2/4) = 0.113.
        assertThat(PriorAccuracy.describe(setup.problem().parameterization().field()))
                .contains("0.12 in a correlation (ABOVE 0.01)");
    }

    @ParameterizedTest
    @CsvSource({
        "prior.neighbours=0, from 1 to 200",
        "prior.neighbours=201, from 1 to 200",
        "prior.neighbours=2.5, from 1 to 200",
        "prior.angle=north, prior.angle",
        "prior.angle=30 prior.points=line.csv prior.length=1, the nodes have only x",
        "prior.angle=30 prior.type=independent prior.length=null, prior.angle has no effect"
    })
    void whatCannotApplyIsRefused(String lines, String message) {
        folder.write("b.conf", "include \"a.conf\"\n" + lines.replace(' ', '\n'));
        assertThatThrownBy(() -> Setup.load(folder.path().resolve("b.conf"), List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
