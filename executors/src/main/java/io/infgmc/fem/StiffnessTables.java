package io.infgmc.fem;

import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All of {@link Conductances} that does not depend on the field. It is immutable, so threads may share it.
 *
 * <p>In a simplex, ∇f·∇g = Σ w ∂f ∂g over its edges, where ∂ is the slope along the edge from corner a to corner b, and
 * w = -∇λa·∇λb. For degree 2 the slopes are linear, so a cell's matrix needs only the means of exp(u) λc λd, its
 * <em>moments</em>; for degree 1, only the mean of exp(u). Only the weights w differ between cells.
 */
public final class StiffnessTables {
    /** A small matrix that all cells share, and its transpose for the adjoint. */
    record Step(SparseRows forward, SparseRows backward) {
        static Step of(double[][] matrix) {
            return new Step(SparseRows.of(matrix), SparseRows.ofTranspose(matrix));
        }
    }

    private static final int GROUP = Conductances.GROUP;

    final int linkCount;

    /** From the field at the corners to that at the quadrature points. */
    final Step toPoints;

    /** From exp(u) at those points to the moments. */
    final Step toMoments;

    /** From each edge's weight times each moment to the conductance of each of the cell's links. */
    final Step toLinks;

    /** For each group of cells, a block with a lane for each cell. A lane with no cell has weights of 0. */
    final int[][] vertices;

    final double[][] edgeWeights;
    final int[][] links;

    public StiffnessTables(Nodes nodes, Links allLinks) {
        Element element = nodes.cellElement();
        int[][] edges = Element.pairs(element.corners());
        int[][] pairs = Element.pairs(element.size());
        int[][] moments = element.degree() == 1
                ? new int[][] {{}}
                : IntStream.range(0, element.size()).mapToObj(element::ends).toArray(int[][]::new);
        linkCount = allLinks.count();
        toPoints = Step.of(element.quadrature().points());
        toMoments = Step.of(momentWeights(element.quadrature(), moments));
        toLinks = Step.of(linkWeights(element, edges, pairs, moments));

        Mesh mesh = nodes.mesh();
        int groups = (mesh.cellCount() + GROUP - 1) / GROUP;
        vertices = new int[groups][element.corners() * GROUP];
        edgeWeights = new double[groups][edges.length * GROUP];
        links = new int[groups][pairs.length * GROUP];
        int[] order = byFirstNode(nodes);
        for (int k = 0; k < order.length; k++) {
            int group = k / GROUP;
            int lane = k % GROUP;
            for (int corner = 0; corner < element.corners(); corner++) {
                vertices[group][corner * GROUP + lane] = mesh.vertex(order[k], corner);
            }
            Simplex cell = Simplex.ofCell(mesh, order[k]);
            double[][] gradients = cell.gradients();
            double measure = cell.measure();
            for (int edge = 0; edge < edges.length; edge++) {
                double[] a = gradients[edges[edge][0]];
                double[] b = gradients[edges[edge][1]];
                edgeWeights[group][edge * GROUP + lane] = -measure * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
            }
            int[] own = nodes.ofCell(order[k]);
            for (int pair = 0; pair < pairs.length; pair++) {
                links[group][pair * GROUP + lane] = allLinks.between(own[pairs[pair][0]], own[pairs[pair][1]]);
            }
        }
    }

    /** In this order, cells that follow one another write to links that are near in memory. */
    private static int[] byFirstNode(Nodes nodes) {
        return IntStream.range(0, nodes.mesh().cellCount())
                .mapToLong(
                        cell -> ((long) Arrays.stream(nodes.ofCell(cell)).min().orElseThrow() << Integer.SIZE) | cell)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private static double[][] momentWeights(Quadrature rule, int[][] moments) {
        double[][] weights = new double[moments.length][];
        for (int moment = 0; moment < moments.length; moment++) {
            weights[moment] = rule.weights().clone();
            for (int corner : moments[moment]) {
                for (int q = 0; q < rule.size(); q++) {
                    weights[moment][q] *= rule.points()[q][corner];
                }
            }
        }
        return weights;
    }

    /** A linear slope is the sum of λc times its value at corner c. A conductance is minus the matrix's entry. */
    private static double[][] linkWeights(Element element, int[][] edges, int[][] pairs, int[][] moments) {
        double[][] weights = new double[pairs.length][edges.length * moments.length];
        for (int edge = 0; edge < edges.length; edge++) {
            for (int moment = 0; moment < moments.length; moment++) {
                int[] corners = moments[moment].length == 0 ? new int[] {0, 0} : moments[moment];
                double[] atFirst = element.slopes(element.point(corners[0]), edges[edge]);
                double[] atSecond = element.slopes(element.point(corners[1]), edges[edge]);
                for (int pair = 0; pair < pairs.length; pair++) {
                    int i = pairs[pair][0];
                    int j = pairs[pair][1];
                    double bothWays = atFirst[i] * atSecond[j] + atSecond[i] * atFirst[j];
                    weights[pair][edge * moments.length + moment] =
                            corners[0] == corners[1] ? -bothWays / 2 : -bothWays;
                }
            }
        }
        return weights;
    }

    /** The memory of these tables and of one {@link Conductances}. */
    public long bytes() {
        long doubles = edgeWeights[0].length + (long) toPoints.forward().rows() * GROUP;
        long ints = (long) vertices[0].length + links[0].length;
        return vertices.length * (Double.BYTES * doubles + Integer.BYTES * ints);
    }
}
