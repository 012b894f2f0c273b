package io.infgmc.fem;

import io.infgmc.space.FacetGroup;
import io.infgmc.space.Location;
import io.infgmc.space.Mesh;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The nodes of the elements of one degree on a mesh, with a number each. */
public final class Nodes {
    private final Mesh mesh;
    private final Element cellElement;
    private final Element facetElement;

    /** The edges that have a node in their middle: none for degree 1. */
    private final Links edges;

    /** The number of each vertex, and then of each edge's middle. */
    private final int[] numbers;

    private Nodes(Mesh mesh, int degree, Links edges, int[] numbers) {
        this.mesh = mesh;
        this.cellElement = new Element(mesh.axes(), degree);
        this.facetElement = new Element(mesh.axes() - 1, degree);
        this.edges = edges;
        this.numbers = numbers;
    }

    /** Numbers the vertices as the mesh does, and the middles of edges after them. */
    public static Nodes of(Mesh mesh, int degree) {
        Links edges = Links.of(degree == 2 ? mesh.cells() : new int[0], mesh.corners(), mesh.vertexCount());
        int[] numbers = IntStream.range(0, mesh.vertexCount() + edges.count()).toArray();
        return new Nodes(mesh, degree, edges, numbers);
    }

    /** The same nodes, of which number k becomes {@code newNumbers[k]}. */
    public Nodes renumbered(int[] newNumbers) {
        int[] renumbered = Arrays.stream(numbers).map(old -> newNumbers[old]).toArray();
        return new Nodes(mesh, cellElement.degree(), edges, renumbered);
    }

    public Mesh mesh() {
        return mesh;
    }

    public Element cellElement() {
        return cellElement;
    }

    public Element facetElement() {
        return facetElement;
    }

    public int count() {
        return numbers.length;
    }

    public int ofVertex(int vertex) {
        return numbers[vertex];
    }

    public int[] ofCell(int cell) {
        int[] vertices = new int[mesh.corners()];
        Arrays.setAll(vertices, corner -> mesh.vertex(cell, corner));
        return within(cellElement, vertices, 0);
    }

    public int[] ofFacet(FacetGroup group, int facet) {
        return within(facetElement, group.vertices(), facet * mesh.axes());
    }

    private int[] within(Element element, int[] vertices, int first) {
        int[] nodes = new int[element.size()];
        for (int k = 0; k < element.corners(); k++) {
            nodes[k] = numbers[vertices[first + k]];
        }
        for (int k = element.corners(); k < nodes.length; k++) {
            int[] ends = element.ends(k);
            int edge = edges.between(vertices[first + ends[0]], vertices[first + ends[1]]);
            nodes[k] = numbers[mesh.vertexCount() + edge];
        }
        return nodes;
    }

    public Links links() {
        int size = cellElement.size();
        int[] cells = new int[mesh.cellCount() * size];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            System.arraycopy(ofCell(cell), 0, cells, cell * size, size);
        }
        return Links.of(cells, size, count());
    }

    /** Where the nodes stand, as [axis][node]. */
    public double[][] coordinates() {
        double[][] coordinates = new double[mesh.axes()][count()];
        for (int axis = 0; axis < mesh.axes(); axis++) {
            for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
                coordinates[axis][numbers[vertex]] = mesh.coordinate(vertex, axis);
            }
            for (int edge = 0; edge < edges.count(); edge++) {
                coordinates[axis][numbers[mesh.vertexCount() + edge]] =
                        (mesh.coordinate(edges.from()[edge], axis) + mesh.coordinate(edges.to()[edge], axis)) / 2;
            }
        }
        return coordinates;
    }

    /** The weights that read a function at a location. They are also the load of a unit source there. */
    public Stencil at(Location location) {
        return new Stencil(ofCell(location.cell()), cellElement.basis(location.barycentric()));
    }
}
