package io.infgmc.jobs.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.List;

/** Writes a mesh as text of Gmsh's version 2.2, from which {@link Gmsh} reads the very same mesh. */
public final class GmshWriter {
    /** Gmsh's numbers for the elements with 2, 3 and 4 corners. */
    private static final int[] TYPES = {1, 2, 4};

    private final StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
    private int elements;

    private GmshWriter() {}

    public static byte[] bytes(Mesh mesh) {
        GmshWriter writer = new GmshWriter();
        writer.names(mesh);
        writer.nodes(mesh);
        writer.elements(mesh);
        return writer.text.toString().getBytes(UTF_8);
    }

    private void names(Mesh mesh) {
        List<FacetGroup> groups = mesh.groups();
        text.append("$PhysicalNames\n").append(groups.size()).append('\n');
        for (int i = 0; i < groups.size(); i++) {
            text.append(mesh.axes() - 1).append(' ').append(i + 1);
            text.append(" \"").append(groups.get(i).name()).append("\"\n");
        }
        text.append("$EndPhysicalNames\n");
    }

    private void nodes(Mesh mesh) {
        text.append("$Nodes\n").append(mesh.vertexCount()).append('\n');
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            text.append(vertex + 1);
            for (int axis = 0; axis < mesh.axes(); axis++) {
                text.append(' ').append(mesh.coordinate(vertex, axis));
            }
            text.append(mesh.axes() == 2 ? " 0\n" : "\n");
        }
        text.append("$EndNodes\n");
    }

    private void elements(Mesh mesh) {
        List<FacetGroup> groups = mesh.groups();
        int facets = groups.stream().mapToInt(group -> group.vertices().length).sum() / mesh.axes();
        text.append("$Elements\n").append(facets + mesh.cellCount()).append('\n');
        for (int i = 0; i < groups.size(); i++) {
            simplices(groups.get(i).vertices(), mesh.axes(), i + 1);
        }
        simplices(mesh.cells(), mesh.corners(), groups.size() + 1);
        text.append("$EndElements\n");
    }

    private void simplices(int[] vertices, int corners, int group) {
        String head = " " + TYPES[corners - 2] + " 2 " + group + " " + group;
        for (int from = 0; from < vertices.length; from += corners) {
            text.append(++elements).append(head);
            for (int corner = 0; corner < corners; corner++) {
                text.append(' ').append(vertices[from + corner] + 1);
            }
            text.append('\n');
        }
    }
}
