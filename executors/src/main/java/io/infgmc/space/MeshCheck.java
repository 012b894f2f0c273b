package io.infgmc.space;

import io.infgmc.error.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses a mesh on which a solver would give wrong answers, or none. */
public final class MeshCheck {
    /** A cell is flat if its height is below this share of its longest edge, or is lost in its coordinates' rounding. */
    private static final double FLAT = 1e-10;

    private static final int ROUNDING_ULPS = 4;
    private static final MathContext SHOWN_DIGITS = new MathContext(9);
    private static final String MERGE =
            "Make the parts share their nodes: in Gmsh, with Coherence or BooleanFragments.";

    private final Mesh mesh;
    private final Facets facets;
    /** A forest of the cells, with one tree for each piece of the mesh. */
    private final int[] parents;

    private MeshCheck(Mesh mesh) {
        this.mesh = mesh;
        facets = Facets.of(mesh);
        parents = IntStream.range(0, mesh.cellCount()).toArray();
    }

    /** The cells must fill one region once, and meet facet to facet. Each may list its vertices in any order. */
    public static void requireSound(Mesh mesh) {
        MeshCheck check = new MeshCheck(mesh);
        check.requireVolumes();
        check.joinNeighbours();
        check.requireNoOverlap();
        check.requireOnePiece();
        mesh.groups().forEach(check::requireFacets);
        check.requireUsedVertices();
    }

    /** A position as messages give it, with digits enough for map coordinates. */
    public static String place(double... position) {
        return Arrays.stream(position)
                .mapToObj(value ->
                        new BigDecimal(value, SHOWN_DIGITS).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private void requireVolumes() {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] corners = Simplices.corners(mesh, cell);
            double longest = 0;
            double farthest = 0;
            for (int i = 0; i < corners.length; i++) {
                for (int axis = 0; axis < mesh.axes(); axis++) {
                    double coordinate = mesh.coordinate(corners[i], axis);
                    farthest = Math.max(farthest, Math.abs(coordinate));
                    for (int j = 0; j < i; j++) {
                        longest = Math.max(longest, Math.abs(coordinate - mesh.coordinate(corners[j], axis)));
                    }
                }
            }
            double height = Math.max(FLAT * longest, ROUNDING_ULPS * Math.ulp(farthest));
            double base = mesh.axes() == 2 ? longest : longest * longest;
            if (!(Math.abs(Simplices.determinant(mesh, corners, corners[mesh.axes()])) > height * base)) {
                throw new BadInputException("The mesh has a degenerate cell, with no "
                        + (mesh.axes() == 2 ? "area" : "volume") + ", at " + centre(corners)
                        + ". Mesh that part again, and save the coordinates with all their digits.");
            }
        }
    }

    private void requireUsedVertices() {
        BitSet used = new BitSet();
        Arrays.stream(mesh.cells()).forEach(used::set);
        int unused = used.nextClearBit(0);
        if (unused < mesh.vertexCount()) {
            throw new BadInputException("The mesh's vertex at " + centre(unused) + " is in no cell. Remove it.");
        }
    }

    private void joinNeighbours() {
        int position = 0;
        while (position < facets.sideCount()) {
            int sharing = facets.sharing(position);
            if (sharing > 1) {
                requireEitherSide(position, sharing);
                int first = root(facets.cell(position));
                int second = root(facets.cell(position + 1));
                parents[Math.max(first, second)] = Math.min(first, second);
            }
            position += sharing;
        }
    }

    private void requireEitherSide(int position, int sharing) {
        for (int i = position; i < position + Math.min(sharing, 3); i++) {
            for (int j = position; j < i; j++) {
                if (facets.apex(i) == facets.apex(j)) {
                    throw new BadInputException("The mesh is tangled: it has the cell at "
                            + centre(Simplices.corners(mesh, facets.cell(i))) + " twice. Remove one.");
                }
            }
        }
        int[] facet = facets.vertices(position);
        if (sharing > 2) {
            throw new BadInputException("The mesh is tangled: " + sharing + " cells share the " + facetWord() + " at "
                    + centre(facet) + ", where two at most can meet. Remove the parts that overlap, and mesh again.");
        }
        if ((Simplices.determinant(mesh, facet, facets.apex(position)) > 0)
                == (Simplices.determinant(mesh, facet, facets.apex(position + 1)) > 0)) {
            throw new BadInputException("The mesh is tangled: a cell is folded over its neighbour at " + centre(facet)
                    + ". Move the node that has crossed over, or mesh that part again.");
        }
    }

    private int root(int cell) {
        int root = cell;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    private void requireNoOverlap() {
        Contacts.first(mesh, facets).ifPresent(contact -> {
            String place = centre(contact.facet());
            throw new BadInputException(
                    contact.overlaps()
                            ? "The mesh is tangled: its cells overlap at " + place
                                    + ". Cut the parts that overlap out of one another, and mesh again."
                            : "The mesh is disconnected along a seam at " + place + ": cells touch there without"
                                    + " sharing their nodes, so nothing could flow across. " + MERGE
                                    + " If a barrier is meant, give it a width.");
        });
    }

    private void requireOnePiece() {
        int[] roots = IntStream.range(0, parents.length)
                .filter(cell -> parents[cell] == cell)
                .toArray();
        if (roots.length > 1) {
            throw new BadInputException("The mesh is disconnected: it has " + roots.length + " pieces that share no "
                    + facetWord() + ", one at " + centre(Simplices.corners(mesh, roots[0])) + " and another at "
                    + centre(Simplices.corners(mesh, roots[1])) + ". " + MERGE + " Or keep one piece only.");
        }
    }

    private void requireFacets(FacetGroup group) {
        int[] vertices = group.vertices();
        for (int from = 0; from < vertices.length; from += mesh.axes()) {
            if (facets.cellOf(vertices, from) < 0) {
                throw new BadInputException("The group " + group.name() + " has an element at "
                        + centre(Arrays.copyOfRange(vertices, from, from + mesh.axes())) + " that is no " + facetWord()
                        + " of any cell. Embed it in the mesh: in Gmsh, with "
                        + (mesh.axes() == 2 ? "Curve{...} In Surface{...}." : "Surface{...} In Volume{...}."));
            }
        }
    }

    private String facetWord() {
        return mesh.axes() == 2 ? "edge" : "face";
    }

    private String centre(int... vertices) {
        double[] centre = new double[mesh.axes()];
        Arrays.setAll(
                centre,
                axis -> Arrays.stream(vertices)
                        .mapToDouble(vertex -> mesh.coordinate(vertex, axis) / vertices.length)
                        .sum());
        return place(centre);
    }
}
