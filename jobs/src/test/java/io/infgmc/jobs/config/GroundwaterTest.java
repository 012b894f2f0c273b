package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.problem.Problem;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An aquifer of 1000 m by 200 m with T = exp(-10), and a head of 100 m on its west side. */
class GroundwaterTest {
    private static final double TRANSMISSIVITY = Math.exp(-10);

    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path path) {
        folder = new Folder(path);
        folder.write("a.conf", """
                model { type = elliptic, x-range = [1e6, 1001000], y-range = [5e6, 5000200], cells = [20, 4] }
                model.head.west = 100
                prior { type = independent, mean = -10, sd = 1 }
                data { file = d.csv, noise-sd = 0.1 }
                """);
        folder.write("d.csv", "x,y,quantity,value\n1000130,5000070,Head,0\n1000130,5000070,field,0\n");
    }

    private double[] predicted(String... overrides) {
        Problem problem = folder.load(overrides).problem();
        return problem.model().open().evaluate(problem.prior().mean()).predicted();
    }

    @Test
    void theHeadIsLinearBetweenTwoHeadsOrTowardsAnInflow() {
        assertThat(predicted("model.head.east=90")).containsExactly(new double[] {98.7, -10}, within(1e-9));
        assertThat(predicted("model.flux.east=1e-6")[0]).isCloseTo(100 + 130e-6 / TRANSMISSIVITY, within(1e-9));
    }

    /** Across the strip, a well's disturbance decays as exp(-π distance / width): to 5e-6 of its size here. */
    @Test
    void farFromWellsAndPlumesTheirWaterFlowsEvenly() {
        Path wells = folder.write("w.csv", "x,y,rate,spread\n1000900,5000100,-3e-4,\n1000900,5000100,1e-4,15\n");
        assertThat(predicted("model.wells=" + wells)[0])
                .isCloseTo(100 - 130 * 2e-4 / (200 * TRANSMISSIVITY), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model.flux.west=1|A side takes one of them",
                "model.head.top=1|unknown key model.head.top",
                "model.x-range=[1000500, 1001000]|d.csv, line 2: the sensor at (1000130, 5000070) is outside",
                "model.x-range=[2, 1]|the smaller number first",
                "model.cells=0|Give a whole number from 1",
                "model.cells=[1, 2, 3]|Give one number, or",
                "model.cells=100000|--set, model.cells: A mesh",
                "model.head.east=100|Nothing drives a flow"
            })
    void aFaultIsNamed(String override, String message) {
        assertThatThrownBy(() -> folder.load(override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMeasurementOfUnknownKindIsRefused() {
        folder.write("d.csv", "x,y,quantity,value\n1000130,5000070,head,0\n1000130,5000070,,0\n");
        assertThatThrownBy(folder::load).hasMessageContaining("d.csv, line 3: the quantity is \"\"");
    }
}
