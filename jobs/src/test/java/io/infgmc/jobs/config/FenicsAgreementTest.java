package io.infgmc.jobs.config;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.problem.Observations;
import io.infgmc.testing.Requirements;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Heads, drawdowns and flows on Gmsh's meshes, in a field that is white noise, beside those of FEniCS 2019. */
class FenicsAgreementTest {
    private static final Path FILES = Requirements.root().resolve("jobs/src/test/resources/fenics");

    /** The values are of order 1. FEniCS integrates to degree 10 and is exact in time, and each of those allows this much. */
    private static final double TOLERANCE = 1e-4;

    @ParameterizedTest
    @CsvSource({
        "steady, 2, 1", "steady, 2, 2", "steady, 3, 1", "steady, 3, 2",
        "transient, 2, 1", "transient, 2, 2", "transient, 3, 1", "transient, 3, 2"
    })
    void agrees(String kind, int axes, int degree, @TempDir Path folder) {
        boolean isSteady = kind.equals("steady");
        Path wells =
                new Folder(folder).write("wells.csv", "x,y,z,rate,stop\n1.4,0.35,0.45,-1.5," + (isSteady ? "" : 0.2));
        List<String> settings = new ArrayList<>(List.of(
                "model.mesh=" + FILES.resolve("mesh-" + axes + ".msh"),
                "model.degree=" + degree,
                "model.wells=" + wells,
                "data.file=" + FILES.resolve(kind + "-" + axes + "-" + degree + ".csv"),
                "data.truth=" + FILES.resolve("field-" + axes + ".csv")));
        if (!isSteady) {
            settings.add("model.storage=0.7");
        }
        Setup setup = Setup.load(FILES.resolve("site.conf"), settings);
        Observations fenics = setup.problem().observations().orElseThrow();
        double[] ours = setup.problem()
                .model()
                .open()
                .evaluate(setup.truth().orElseThrow())
                .predicted();
        assertArrayEquals(
                IntStream.range(0, fenics.count()).mapToDouble(fenics::value).toArray(), ours, TOLERANCE);
    }
}
