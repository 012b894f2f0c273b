package io.infgmc.space;

/**
 * The shape of one cell or facet of a mesh. All is worked out from its sides, so that map coordinates cost no digits.
 *
 * @param origin the first corner
 * @param sides from the first corner to each of the others, as [side][axis]; z is 0 in the plane
 */
public record Simplex(double[] origin, double[][] sides) {
    public static Simplex ofCell(Mesh mesh, int cell) {
        int[] vertices = new int[mesh.corners()];
        for (int corner = 0; corner < vertices.length; corner++) {
            vertices[corner] = mesh.vertex(cell, corner);
        }
        return of(mesh, vertices, 0, vertices.length);
    }

    public static Simplex ofFacet(Mesh mesh, FacetGroup group, int facet) {
        return of(mesh, group.vertices(), facet * mesh.axes(), mesh.axes());
    }

    private static Simplex of(Mesh mesh, int[] vertices, int first, int corners) {
        double[] origin = new double[mesh.axes()];
        double[][] sides = new double[corners - 1][3];
        for (int axis = 0; axis < origin.length; axis++) {
            origin[axis] = mesh.coordinate(vertices[first], axis);
            for (int side = 0; side < sides.length; side++) {
                sides[side][axis] = mesh.coordinate(vertices[first + side + 1], axis) - origin[axis];
            }
        }
        return new Simplex(origin, sides);
    }

    /** Its length, area or volume. */
    public double measure() {
        if (sides.length == 1) {
            return Math.sqrt(dot(sides[0], sides[0]));
        }
        double[] normal = cross(sides[0], sides[1]);
        return sides.length == 2 ? Math.sqrt(dot(normal, normal)) / 2 : Math.abs(dot(normal, sides[2])) / 6;
    }

    /** The gradient of each corner's barycentric coordinate in a cell, as [corner][axis]. */
    public double[][] gradients() {
        double[][] frame = {sides[0], sides[1], sides.length == 3 ? sides[2] : new double[] {0, 0, 1}};
        double[][] gradients = new double[sides.length + 1][3];
        for (int side = 0; side < sides.length; side++) {
            double[] normal = cross(frame[(side + 1) % 3], frame[(side + 2) % 3]);
            double height = dot(normal, frame[side]);
            for (int axis = 0; axis < 3; axis++) {
                gradients[side + 1][axis] = normal[axis] / height;
                gradients[0][axis] -= normal[axis] / height;
            }
        }
        return gradients;
    }

    /** The weights of a cell's corners that give a position. Outside the cell, one of them is negative. */
    public double[] barycentric(double[] position) {
        double[][] gradients = gradients();
        double[] weights = new double[gradients.length];
        weights[0] = 1;
        for (int corner = 0; corner < weights.length; corner++) {
            for (int axis = 0; axis < origin.length; axis++) {
                weights[corner] += gradients[corner][axis] * (position[axis] - origin[axis]);
            }
        }
        return weights;
    }

    /** The position that these weights of the corners give. */
    public double[] position(double[] barycentric) {
        double[] position = origin.clone();
        for (int axis = 0; axis < position.length; axis++) {
            for (int side = 0; side < sides.length; side++) {
                position[axis] += barycentric[side + 1] * sides[side][axis];
            }
        }
        return position;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
