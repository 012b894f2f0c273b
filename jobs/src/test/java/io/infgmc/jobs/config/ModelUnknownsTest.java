package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.Models;
import io.infgmc.jobs.mesh.GmshWriter;
import io.infgmc.model.ForwardModel;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelUnknownsTest {
    private static final String DIFFUSION = "type = diffusion, mesh = site.msh\n";

    @TempDir
    Path folder;

    private ForwardModel read(String model, String data) throws IOException {
        List<FacetGroup> sides = List.of(
                new FacetGroup("St. Mary", new int[] {0, 1}),
                new FacetGroup("hill", new int[] {1, 2}),
                new FacetGroup("lake", new int[] {2, 0}));
        Mesh mesh = Mesh.of(new double[][] {{0, 1, 0}, {0, 0, 1}}, new int[] {0, 1, 2}, sides);
        Files.write(folder.resolve("site.msh"), GmshWriter.bytes(mesh));
        Files.writeString(folder.resolve("data.csv"), data);
        Path file = Files.writeString(folder.resolve("a.conf"), "data.file = data.csv\nmodel {\n" + model + "\n}");
        Values values = new Values(Document.load(file, List.of(), Keys.RULES));
        ForwardModel bound = Models.read(values, new DataSection(values)).model();
        values.requireRead(key -> true, Keys::governorOf);
        return bound;
    }

    @Test
    void ellipticTakesDistributions() throws IOException {
        String model = """
                type = elliptic, cells = 3, head.east = 4
                recharge.log-normal = [1, 2], flux.north.uniform = [-1, 1], head.west.normal = [5, 2]
                """;
        assertThat(read(model, "x,y,value\n0.2,0.2,1\n").unknowns())
                .containsExactly(
                        new Unknown("model.head.west", Distribution.normal(5, 2)),
                        new Unknown("model.flux.north", Distribution.uniform(-1, 1)),
                        new Unknown("model.recharge", Distribution.logNormal(1, 2)));
    }

    @Test
    void ellipticRechargeReplacesThePapersSource() throws IOException {
        ForwardModel model = read("type = elliptic, cells = 3, head.west = 0, recharge = 2", "x,y,value\n1,0.2,1\n");
        assertThat(model.open().evaluate(new double[model.dimension()]).predicted()[0])
                .isBetween(1 - 1e-12, 1 + 1e-12);
    }

    @Test
    void diffusionTakesDistributions() throws IOException {
        String model = DIFFUSION + """
                boundary."St. Mary" { stage.normal = [3, 1], conductance.log-normal = [2, 1] }
                boundary.hill.flux.uniform = [0, 1], boundary.lake.head.normal = [5, 2]
                recharge.normal = [0, 1], storage.uniform = [0, 0.2]
                """;
        assertThat(read(model, "x,y,time,value\n0.2,0.2,1,1\n").unknowns())
                .containsExactly(
                        new Unknown("model.boundary.St. Mary.stage", Distribution.normal(3, 1)),
                        new Unknown("model.boundary.St. Mary.conductance", Distribution.logNormal(2, 1)),
                        new Unknown("model.boundary.hill.flux", Distribution.uniform(0, 1)),
                        new Unknown("model.boundary.lake.head", Distribution.normal(5, 2)),
                        new Unknown("model.recharge", Distribution.normal(0, 1)),
                        new Unknown("model.storage", Distribution.uniform(0, 0.2)));
    }

    @Test
    void blamesTheKeyOfADistributionThatMustBePositive() {
        for (String key : List.of("storage", "boundary.lake.conductance")) {
            String model = DIFFUSION + "boundary.lake { stage = 1, conductance = 1 }\n" + key + ".normal = [1, 1]";
            assertThatThrownBy(() -> read(model, "x,y,value\n0.2,0.2,1\n"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("model." + key, "below zero");
        }
    }
}
