package io.infgmc.fem;

import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** The load of a unit source that is spread as a Gaussian. The part within the mesh is scaled to carry all of it. */
public final class Bell {
    /** In sds: beyond it the density is under 2e-8 of its peak. */
    private static final double REACH = 6;

    /** In sds: the longest edge of a piece of a cell on which the quadrature resolves the bell. */
    private static final double RESOLVED = 1.5;

    private final Element element;
    private final int[][] edges;

    /** The corners of the cell in hand, in sds from the bell's centre. */
    private final double[][] corners;

    private Bell(Element element) {
        this.element = element;
        edges = Element.pairs(element.corners());
        corners = new double[element.corners()][element.corners() - 1];
    }

    /** The load of a bell whose centre is within the mesh. */
    public static Stencil load(Nodes nodes, double[] centre, double sd) {
        double[] load = new double[nodes.count()];
        new Bell(nodes.cellElement())
                .forEachCell(
                        nodes.mesh(),
                        centre,
                        sd,
                        (integrals, cell) -> new Stencil(nodes.ofCell(cell), integrals).addTo(1, load));
        double total = Arrays.stream(load).sum();
        Arrays.setAll(load, node -> load[node] / total);
        return Stencil.of(load);
    }

    /** The integral of exp(-r² / 2 sd²) over each cell. */
    public static double[] masses(Mesh mesh, double[] centre, double sd) {
        double[] masses = new double[mesh.cellCount()];
        new Bell(new Element(mesh.axes(), 1))
                .forEachCell(
                        mesh,
                        centre,
                        sd,
                        (integrals, cell) ->
                                masses[cell] = Arrays.stream(integrals).sum());
        return masses;
    }

    /** Gives the integrals against the shape functions of each cell that is in reach. */
    private void forEachCell(Mesh mesh, double[] centre, double sd, ObjIntConsumer<double[]> action) {
        double[][] whole = new double[mesh.corners()][];
        Arrays.setAll(whole, element::point);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int corner = 0; corner < mesh.corners(); corner++) {
                for (int axis = 0; axis < mesh.axes(); axis++) {
                    corners[corner][axis] = (mesh.coordinate(mesh.vertex(cell, corner), axis) - centre[axis]) / sd;
                }
            }
            if (isInReach(corners)) {
                double[] integrals = new double[element.size()];
                integrate(whole, Simplex.ofCell(mesh, cell).measure(), integrals);
                action.accept(integrals, cell);
            }
        }
    }

    /** Halves a piece of the cell, whose corners are given by barycentric coordinates, until it resolves the bell. */
    private void integrate(double[][] piece, double measure, double[] integrals) {
        double[][] positions =
                Arrays.stream(piece).map(point -> mix(point, corners)).toArray(double[][]::new);
        if (!isInReach(positions)) {
            return;
        }
        int[] longest = edges[0];
        for (int[] edge : edges) {
            longest = squaredLength(positions, edge) > squaredLength(positions, longest) ? edge : longest;
        }
        if (squaredLength(positions, longest) > RESOLVED * RESOLVED) {
            double[] middle = mix(new double[] {0.5, 0.5}, new double[][] {piece[longest[0]], piece[longest[1]]});
            for (int end : longest) {
                double[][] half = piece.clone();
                half[end] = middle;
                integrate(half, measure / 2, integrals);
            }
            return;
        }
        Quadrature rule = element.quadrature();
        for (int q = 0; q < rule.size(); q++) {
            double square = 0;
            for (double offset : mix(rule.points()[q], positions)) {
                square += offset * offset;
            }
            double mass = measure * rule.weights()[q] * StrictMath.exp(-square / 2);
            double[] basis = element.basis(mix(rule.points()[q], piece));
            for (int k = 0; k < basis.length; k++) {
                integrals[k] += mass * basis[k];
            }
        }
    }

    private static boolean isInReach(double[][] positions) {
        double square = 0;
        for (int axis = 0; axis < positions[0].length; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double[] position : positions) {
                least = Math.min(least, position[axis]);
                most = Math.max(most, position[axis]);
            }
            double gap = Math.max(0, Math.max(least, -most));
            square += gap * gap;
        }
        return square <= REACH * REACH;
    }

    private static double squaredLength(double[][] positions, int[] edge) {
        double square = 0;
        for (int axis = 0; axis < positions[0].length; axis++) {
            double side = positions[edge[0]][axis] - positions[edge[1]][axis];
            square += side * side;
        }
        return square;
    }

    private static double[] mix(double[] weights, double[][] vectors) {
        double[] sum = new double[vectors[0].length];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weights[k] * vectors[k][i];
            }
        }
        return sum;
    }
}
