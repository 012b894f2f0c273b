package io.infgmc.jobs.mesh;

import java.util.List;
import java.util.Optional;

/** A kind of Gmsh element. */
record ElementType(Shape shape, int nodes) {
    enum Shape {
        POINT(0, "points"),
        LINE(1, "lines"),
        TRIANGLE(2, "triangles"),
        QUADRILATERAL(2, "quadrilaterals"),
        TETRAHEDRON(3, "tetrahedra"),
        HEXAHEDRON(3, "hexahedra"),
        PRISM(3, "prisms"),
        PYRAMID(3, "pyramids");

        private final int dimension;
        private final String plural;

        Shape(int dimension, String plural) {
            this.dimension = dimension;
            this.plural = plural;
        }

        private ElementType with(int nodes) {
            return new ElementType(this, nodes);
        }
    }

    static final String CURE = "Only 3-node triangles and 4-node tetrahedra can be used. Mesh again with"
            + " Mesh.ElementOrder = 1, and without Recombine.";

    /** In the order of Gmsh's numbers, from 1. */
    private static final List<ElementType> NUMBERED = List.of(
            Shape.LINE.with(2),
            Shape.TRIANGLE.with(3),
            Shape.QUADRILATERAL.with(4),
            Shape.TETRAHEDRON.with(4),
            Shape.HEXAHEDRON.with(8),
            Shape.PRISM.with(6),
            Shape.PYRAMID.with(5),
            Shape.LINE.with(3),
            Shape.TRIANGLE.with(6),
            Shape.QUADRILATERAL.with(9),
            Shape.TETRAHEDRON.with(10),
            Shape.HEXAHEDRON.with(27),
            Shape.PRISM.with(18),
            Shape.PYRAMID.with(14),
            Shape.POINT.with(1),
            Shape.QUADRILATERAL.with(8),
            Shape.HEXAHEDRON.with(20),
            Shape.PRISM.with(15),
            Shape.PYRAMID.with(13),
            Shape.TRIANGLE.with(9),
            Shape.TRIANGLE.with(10),
            Shape.TRIANGLE.with(12),
            Shape.TRIANGLE.with(15),
            Shape.TRIANGLE.with(15),
            Shape.TRIANGLE.with(21),
            Shape.LINE.with(4),
            Shape.LINE.with(5),
            Shape.LINE.with(6),
            Shape.TETRAHEDRON.with(20),
            Shape.TETRAHEDRON.with(35),
            Shape.TETRAHEDRON.with(56));

    static Optional<ElementType> numbered(int number) {
        return number < 1 || number > NUMBERED.size() ? Optional.empty() : Optional.of(NUMBERED.get(number - 1));
    }

    int dimension() {
        return shape.dimension;
    }

    boolean isLinearSimplex() {
        return nodes == dimension() + 1;
    }

    String plural() {
        return nodes + "-node " + shape.plural;
    }
}
