package io.infgmc.jobs.gis;

import io.infgmc.space.Box;
import io.infgmc.space.Location;
import io.infgmc.space.Locator;
import io.infgmc.space.Mesh;
import java.util.Arrays;

/** Linear on each triangle of a mesh, or on each tetrahedron where a level plane cuts it. */
final class MeshSurface implements Surface {
    private final Mesh mesh;
    private final Locator locator;
    private final int[] nodes;
    private final double z;

    /**
     * @param nodes the field's node at each vertex
     * @param z the plane's height, which a mesh of triangles ignores
     */
    MeshSurface(Mesh mesh, int[] nodes, double z) {
        this.mesh = mesh;
        this.locator = new Locator(mesh);
        this.nodes = nodes;
        this.z = z;
    }

    @Override
    public Box box() {
        Box box = Box.around(mesh);
        return new Box(Arrays.copyOf(box.low(), 2), Arrays.copyOf(box.high(), 2));
    }

    @Override
    public Stencil at(double x, double y) {
        return locator.find(Arrays.copyOf(new double[] {x, y, z}, mesh.axes()))
                .map(this::stencil)
                .orElse(Stencil.OUTSIDE);
    }

    private Stencil stencil(Location location) {
        int[] corners = new int[mesh.corners()];
        Arrays.setAll(corners, corner -> nodes[mesh.vertex(location.cell(), corner)]);
        return new Stencil(corners, location.barycentric());
    }
}
