package io.infgmc.jobs.mesh;

import static io.infgmc.jobs.mesh.Meshes.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.space.MeshCheck;
import io.infgmc.space.Points;
import io.infgmc.testing.Python;
import io.infgmc.testing.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmshTest {
    /** A square at z = 7 with sparse tags and a spare node. One edge, and each triangle, is in two groups. */
    private static final String SECOND = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Remarks
            $Nodes is no section here
            $EndRemarks
            $PhysicalNames
            2
            1 1 "Río / north"
            2 5 "sand"
            $EndPhysicalNames
            $Nodes
            5
            40 0 0 7
            9 1 0 7
            77 5 5 0
            1000 1 1 7
            3 0 1 7
            $EndNodes
            $Elements
            8
            1 15 2 0 1 77
            2 1 2 1 1 1000 3
            3 1 2 5 1 1000 3
            4 1 2 5 2 40 9
            5 2 2 5 1 40 9 1000
            6 2 2 6 1 40 9 1000
            7 2 2 5 1 3 1000 40
            8 2 2 6 1 3 1000 40
            $EndElements
            """;

    /** The same, with parametric nodes and a group that lists its curve backwards. */
    private static final String FOURTH = """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 1 "Río / north"
            $EndPhysicalNames
            $Entities
            1 2 1 0
            1 5 5 0 0
            1 0 1 7 1 1 7 2 -1 5 0
            2 0 0 7 1 0 7 1 5 0
            1 0 0 7 1 1 7 2 5 6 2 1 -2
            $EndEntities
            $Nodes
            2 5 3 1000
            1 2 1 2
            40
            9
            0 0 7 0.0
            1 0 7 1.0
            2 1 0 3
            77
            1000
            3
            5 5 0
            1 1 7
            0 1 7
            $EndNodes
            $Elements
            3 4 1 4
            1 1 1 1
            1 1000 3
            1 2 1 1
            2 40 9
            2 1 2 2
            3 40 9 1000
            4 3 1000 40
            $EndElements
            """;

    /** Prints what meshio reads, and saves each mesh again in the four forms. */
    private static final String MESHIO = """
            import contextlib, io, meshio, numpy as np, pathlib, sys
            def show(path):
                with contextlib.redirect_stdout(io.StringIO()):
                    mesh = meshio.read(path, "gmsh")
                kinds = mesh.cells_dict
                if set(kinds) - {"vertex", "line", "triangle", "tetra"}:
                    return print(path, " ".join(kinds), sep="|")
                axes, cell, facet = (3, "tetra", "triangle") if "tetra" in kinds else (2, "triangle", "line")
                names = {tag: name for name, (tag, dimension) in mesh.field_data.items() if dimension == axes - 1}
                tags = mesh.cell_data_dict.get("gmsh:physical", {}).get(facet, np.zeros(0))
                members = {names.get(tag, str(tag)): tags == tag for tag in set(tags.tolist()) - {0}}
                members |= {n: s[facet] for n, s in mesh.cell_sets_dict.items() if n in names.values() and facet in s}
                groups = ", ".join(f"{n}={kinds[facet][members[n]].ravel().tolist()}" for n in sorted(members))
                points = mesh.points[:, :axes].T.ravel().view(np.int64).tolist()
                print(path, f"{points} {kinds[cell].ravel().tolist()} {{{groups}}}", sep="|")
                return mesh
            for path in sorted(pathlib.Path(sys.argv[1]).glob("*.msh")):
                mesh = show(path)
                for form in ("gmsh22", "gmsh") if path.stem == "annulus" else ("gmsh22",) if path.stem == "box" else ():
                    for binary in (False, True):
                        copy = f"{sys.argv[2]}/{path.stem}-{form}-{binary}.msh"
                        meshio.write(copy, mesh, form, binary=binary)
                        show(copy)
            """;

    private static Mesh read(InputFile file) {
        return Gmsh.read(file, warning -> {});
    }

    private static String shown(Mesh mesh) {
        long[] points = IntStream.range(0, mesh.axes())
                .mapToObj(Points.of(mesh)::coordinates)
                .flatMapToDouble(Arrays::stream)
                .mapToLong(Double::doubleToLongBits)
                .toArray();
        Map<String, String> groups = new TreeMap<>();
        mesh.groups().forEach(group -> groups.put(group.name(), Arrays.toString(group.vertices())));
        return Arrays.toString(points) + " " + Arrays.toString(mesh.cells()) + " " + groups;
    }

    @Test
    void theReferenceFilesAreReadAsMeshioReadsThem(@TempDir Path copies) throws IOException, InterruptedException {
        List<String> lines = Python.run(List.of("meshio"), MESHIO, Requirements.shared("reference/meshes"), copies)
                .lines()
                .filter(line -> line.contains("|"))
                .toList();
        assertThat(lines).hasSizeGreaterThanOrEqualTo(16);
        for (String line : lines) {
            String[] parts = line.split("\\|", 2);
            InputFile file = new InputFile(parts[0], Files.readAllBytes(Path.of(parts[0])));
            if (parts[1].startsWith("[")) {
                Mesh mesh = read(file);
                assertThat(shown(mesh)).as(parts[0]).isEqualTo(parts[1]);
                assertThat(shown(read(new InputFile("copy", GmshWriter.bytes(mesh)))))
                        .isEqualTo(parts[1]);
                MeshCheck.requireSound(new UsedNodes(mesh).mesh());
                damageIsBadInput(file.bytes(), 8);
            } else {
                refused(file, parts[1].contains("quad") ? "4-node quadrilaterals" : "6-node triangles");
            }
        }
    }

    @Test
    void bothVersionsGiveTheSameMeshWhateverEndsTheirLines() {
        Mesh expected = Mesh.of(
                new double[][] {{0, 1, 5, 1, 0}, {0, 0, 5, 1, 1}},
                new int[] {0, 1, 3, 4, 3, 0},
                List.of(new FacetGroup("Río / north", new int[] {3, 4}), new FacetGroup("5", new int[] {3, 4, 0, 1})));
        for (String text : List.of(SECOND, FOURTH)) {
            for (String end : List.of("\n", "\r\n", "\r", " \n\n")) {
                assertThat(shown(read(file("\ufeff" + text.replace("\n", end)))))
                        .isEqualTo(shown(expected));
            }
            damageIsBadInput(file(text).bytes(), 300);
        }
    }

    /** A file that is cut short or has a byte changed is read or refused, and nothing else. */
    private static void damageIsBadInput(byte[] bytes, int tries) {
        Random random = new Random(1);
        for (int i = 0; i < tries; i++) {
            byte[] damaged = Arrays.copyOf(bytes, i % 2 == 0 ? bytes.length : 1 + random.nextInt(bytes.length));
            damaged[random.nextInt(damaged.length)] = (byte) ('+' + random.nextInt(15));
            try {
                assertThat(read(new InputFile("damaged.msh", damaged)).cellCount())
                        .isPositive();
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("damaged.msh");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2.2 0 8, 4 0 8, version \"4\"",
        "$MeshFormat, Point(1), not a Gmsh mesh",
        "$EndElements, '', cut short",
        "$Nodes|5, $Nodes|9000000000, more than 2000000 nodes",
        "$Nodes|5, $Nodes|90000, more than it holds",
        "$Elements|8, $Elements|7, line 29",
        "9 1 0 7, 40 1 0 7, two nodes have the number 40",
        "9 1 0 7, 9 NaN 0 7, not finite",
        "9 1 0 7, 9 1 0 8, curved or tilted",
        "2 40 9, 2 40 8, node 8",
        "1 15 2 0 1 77, 1 6 2 0 1 1 2 3 4 5 6, 6-node prisms",
        "1 15 2, 1 92 2, type 92"
    })
    void faultsAreNamed(String before, String after, String message) {
        refused(file(SECOND.replace(before.replace('|', '\n'), after.replace('|', '\n'))), message);
    }

    @Test
    void aNamedGroupWithoutElementsIsPointedOut() {
        List<String> warnings = new ArrayList<>();
        Gmsh.read(file(SECOND.replace("2 1 2 1 1 1000", "2 1 2 0 1 1000")), warnings::add);
        assertThat(warnings).singleElement().asString().contains("Río / north", "SaveAll");
    }

    private static void refused(InputFile file, String message) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
