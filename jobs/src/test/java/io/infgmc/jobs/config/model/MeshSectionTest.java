package io.infgmc.jobs.config.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigUtil;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.InputChanges;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.KeyRules;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.mesh.Foci;
import io.infgmc.jobs.mesh.GmshWriter;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshSectionTest {
    private static final KeyRules ANY_KEY = new KeyRules() {
        @Override
        public Optional<String> faultOf(String key) {
            return Optional.empty();
        }

        @Override
        public boolean mayChangeInRun(String key) {
            return false;
        }
    };

    @TempDir
    Path folder;

    private Values values(String model) throws IOException {
        Files.writeString(
                folder.resolve("site.json"), "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[90,0],[0,70],[0,0]]]}");
        Files.write(folder.resolve("spare.msh"), withSpareNode(0, 2));
        Files.write(folder.resolve("loose.msh"), withSpareNode(0, 1));
        return new Values(Document.load(
                Files.writeString(folder.resolve("a.conf"), "model { " + model + " }"), List.of(), ANY_KEY));
    }

    /** One triangle, whose file has another node in second place. */
    private static byte[] withSpareNode(int... edge) {
        double[][] nodes = {{0, 8, 1, 0}, {0, 8, 0, 1}};
        return GmshWriter.bytes(Mesh.of(nodes, new int[] {0, 2, 3}, List.of(new FacetGroup("west", edge))));
    }

    private static Foci notAsked() {
        throw new AssertionError("Nothing should be meshed.");
    }

    private static Values restored(Map<String, byte[]> inputs) {
        return new Values(Document.restore(inputs, List.of(), ANY_KEY));
    }

    @Test
    void aStoredRunKeepsItsMeshWhateverTheMesherWouldMake() throws IOException {
        Values values = values("outline = site.json, size = 20");
        Mesh mesh = MeshSection.forSolver(values, () -> new Foci(List.of(new double[] {10.1, 20.2}), List.of()));
        Map<String, byte[]> inputs = new TreeMap<>(values.transcript().inputs());
        assertThat(inputs).containsKeys("model.outline.geojson", "model.outline.msh");

        Values again = restored(inputs);
        assertThat(MeshSection.forSolver(again, MeshSectionTest::notAsked))
                .usingRecursiveComparison()
                .isEqualTo(mesh);
        assertThat(again.transcript().inputs()).usingRecursiveComparison().isEqualTo(inputs);
        inputs.put("model.outline.msh", withSpareNode(0, 2));
        assertThat(MeshSection.forSolver(restored(inputs), MeshSectionTest::notAsked)
                        .cellCount())
                .isOne();
    }

    @Test
    void nodesInNoCellAreDroppedUnlessTheModelCountsThem() throws IOException {
        Values values = values("mesh = spare.msh");
        Mesh mesh = MeshSection.forSolver(values, MeshSectionTest::notAsked);
        assertThat(Points.of(mesh).coordinates(0)).containsExactly(0, 1, 0);
        assertThat(mesh.group("west").orElseThrow().vertices()).containsExactly(0, 1);
        assertThat(values.transcript().warnings()).singleElement().asString().contains("dropped 1 node");
        assertThat(values.transcript().inputs()).containsKey("model.mesh.msh");

        Values loose = values("mesh = loose.msh");
        assertThat(MeshSection.forPictures(loose, 4).vertexCount()).isEqualTo(4);
        assertThat(MeshSection.forPictures(loose, 3).vertexCount()).isEqualTo(3);
        assertThatThrownBy(() -> MeshSection.forPictures(loose, 5))
                .hasMessageContaining("4 nodes, 3 of them in cells, but the model has 5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "size = 5 | model.mesh is missing",
                "mesh = spare.msh, outline = site.json | both given",
                "mesh = loose.msh | model.mesh: The group west has an element at (4, 4)",
                "mesh = site.json | not a Gmsh mesh",
                "outline = spare.msh, size = 5 | is a Gmsh mesh",
                "outline = site.json | model.size is missing",
                "outline = site.json, size = 5, growth = 1.3 | at most 1",
                "outline = site.json, size = 5, size-at-wells = 0 | above zero"
            })
    void faultsAreNamed(String model, String message) {
        assertThatThrownBy(() -> MeshSection.forSolver(values(model), MeshSectionTest::notAsked))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void filesUnderAUsersNamesAreStoredSafelyAndApart() throws IOException {
        List<String> names = List.of("Río / north", "Río = north", "West", "west", "x".repeat(300));
        StringBuilder block = new StringBuilder("boundary { gone = null");
        for (int i = 0; i < names.size(); i++) {
            Files.writeString(folder.resolve(i + ".csv"), names.get(i));
            block.append(", \"")
                    .append(names.get(i))
                    .append("\".head = \"")
                    .append(i)
                    .append(".csv\"");
        }
        Map<String, byte[]> inputs = readHeads(values(block + " }"), names);
        assertThat(inputs).containsKey("model.boundary.west.head.csv").hasSize(names.size() + 2);
        assertThat(inputs.keySet()).allMatch(name -> name.matches("[a-z0-9.-]{1,100}"));
        assertThat(readHeads(restored(inputs), names).keySet()).isEqualTo(inputs.keySet());

        Map<String, byte[]> changed = new TreeMap<>(inputs);
        changed.replaceAll((name, bytes) -> new String(bytes, UTF_8).equals(names.get(1)) ? new byte[1] : bytes);
        assertThat(InputChanges.between(inputs, changed).keys()).containsExactly("model.boundary.\"Río = north\".head");
        assertThat(values("size = 1").namesUnder("model.boundary")).isEmpty();
        assertThatThrownBy(() -> values("boundary = 1").namesUnder("model.boundary"))
                .hasMessageContaining("is a block");
    }

    private static Map<String, byte[]> readHeads(Values values, List<String> names) {
        assertThat(values.namesUnder("model.boundary")).isEqualTo(names);
        for (String name : names) {
            String key = ConfigUtil.joinPath("model", "boundary", name, "head");
            assertThat(values.file(key, InputFile.Limit.TABLE).text()).isEqualTo(name);
        }
        return values.transcript().inputs();
    }
}
