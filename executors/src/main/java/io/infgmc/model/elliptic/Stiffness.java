package io.infgmc.model.elliptic;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.sparse.ElementMatrices;
import java.util.Arrays;

/** The operator K(u), with entries ∫ exp(u) ∇φᵢ · ∇φⱼ, and its derivatives by u. One thread uses it at a time. */
final class Stiffness implements ElementMatrices {
    private static final TriangleLoops LOOPS = TriangleLoops.BEST;

    private final ElementTables tables;
    private final FieldTables fieldTables;

    /** exp(u) at the quadrature points of each chunk; zero in empty slots, which thus add nothing anywhere. */
    private final double[][] conductivity;

    // Work space for one chunk. The flux is exp(u) ∇p, by axis.
    private final double[][] flux;
    private final double[] atNodes;
    private final double[] first;
    private final double[] second;
    private final double[] ofPart;

    Stiffness(ElementTables tables, FieldTables fieldTables) {
        this.tables = tables;
        this.fieldTables = fieldTables;
        int length = tables.nodes[0].length;
        conductivity = new double[tables.nodes.length][length];
        flux = new double[2][length];
        atNodes = new double[length];
        first = new double[length];
        second = new double[length];
        ofPart = new double[length];
    }

    void setField(double[] field) {
        for (int chunk = 0; chunk < conductivity.length; chunk++) {
            toPoints(field, chunk, conductivity[chunk]);
            LOOPS.exponentiate(conductivity[chunk]);
            for (int k : tables.unused[chunk]) {
                conductivity[chunk][k] = 0;
            }
        }
    }

    @Override
    public void fill(int group, double[] entries) {
        int length = Triangle.SIZE * tables.lanes;
        int from = group % ElementTables.GROUPS_PER_CHUNK * length;
        double[] values = conductivity[group / ElementTables.GROUPS_PER_CHUNK];
        LOOPS.transform(tables.stiffness, values, from, from + length, tables.lanes, entries);
    }

    /** {@code result -= K head}. */
    void subtractProduct(double[] head, double[] result) {
        for (int chunk = 0; chunk < conductivity.length; chunk++) {
            computeFlux(chunk, head);
            subtractDivergence(flux[0], flux[1], tables.nodes[chunk], result);
        }
    }

    /** The same for a head that is zero outside these chunks. */
    void subtractProduct(int[] chunks, double[] head, double[] result) {
        for (int chunk : chunks) {
            computeFlux(chunk, head);
            subtractDivergence(flux[0], flux[1], tables.nodes[chunk], result);
        }
    }

    /** Subtracts from {@code results[k]} the gradient by u of {@code adjoints[k] · K head}. */
    void subtractGradients(double[] head, double[][] adjoints, double[][] results) {
        for (int chunk = 0; chunk < conductivity.length; chunk++) {
            computeFlux(chunk, head);
            for (int k = 0; k < adjoints.length; k++) {
                gather(adjoints[k], tables.nodes[chunk]);
                transform(tables.slopes[0], atNodes, first);
                transform(tables.slopes[1], atNodes, second);
                dotInto(first, second, flux[0], flux[1]);
                subtractFromField(first, chunk, results[k]);
            }
        }
    }

    /** Subtracts from {@code results[k]} the derivative of {@code K head} along {@code directions[k]}. */
    void subtractDerivatives(double[] head, double[][] directions, double[][] results) {
        for (int chunk = 0; chunk < conductivity.length; chunk++) {
            computeFlux(chunk, head);
            for (int k = 0; k < directions.length; k++) {
                toPoints(directions[k], chunk, second);
                multiply(second, flux[0], first);
                multiply(second, flux[1], second);
                subtractDivergence(first, second, tables.nodes[chunk], results[k]);
            }
        }
    }

    /**
     * Subtracts from {@code onAdjoints} the sum of the derivatives of {@code K adjoints[k]} along {@code directions[k]}.
     * Subtracts from {@code result} the gradient by u of the sum of {@code adjoints[k] · (K changes[k] + K' head)}, where K' is
     * that same derivative of K.
     */
    void subtractSecondOrder(
            double[] head,
            double[][] adjoints,
            double[][] directions,
            double[][] changes,
            double[] onAdjoints,
            double[] result) {
        int length = atNodes.length;
        double[] direction = new double[length];
        double[] products = new double[length];
        double[][] sums = new double[2][length];
        for (int chunk = 0; chunk < conductivity.length; chunk++) {
            int[] nodes = tables.nodes[chunk];
            Arrays.fill(products, 0);
            Arrays.fill(sums[0], 0);
            Arrays.fill(sums[1], 0);
            for (int k = 0; k < directions.length; k++) {
                toPoints(directions[k], chunk, direction);
                gather(adjoints[k], nodes);
                transform(tables.slopes[0], atNodes, flux[0]);
                transform(tables.slopes[1], atNodes, flux[1]);
                gather(changes[k], nodes);
                for (int axis = 0; axis < 2; axis++) {
                    transform(tables.slopes[axis], atNodes, first);
                    addProduct(first, flux[axis], products);
                    addProduct(direction, flux[axis], sums[axis]);
                }
            }
            computeFlux(chunk, head);
            multiply(products, conductivity[chunk], products);
            for (int axis = 0; axis < 2; axis++) {
                addProduct(sums[axis], flux[axis], products);
                multiply(sums[axis], conductivity[chunk], sums[axis]);
            }
            subtractFromField(products, chunk, result);
            subtractDivergence(sums[0], sums[1], nodes, onAdjoints);
        }
    }

    private void toPoints(double[] field, int chunk, double[] atPoints) {
        for (int part = 0; part < fieldTables.nodes().length; part++) {
            gather(field, fieldTables.nodes()[part][chunk]);
            transform(fieldTables.toPoints()[part], atNodes, part == 0 ? atPoints : ofPart);
            if (part > 0) {
                Dense.addScaled(1, ofPart, atPoints);
            }
        }
    }

    /** Subtracts the transpose of {@link #toPoints}. */
    private void subtractFromField(double[] atPoints, int chunk, double[] result) {
        for (int part = 0; part < fieldTables.nodes().length; part++) {
            transform(fieldTables.transposed()[part], atPoints, atNodes);
            subtractFromNodes(fieldTables.nodes()[part][chunk], result);
        }
    }

    private void computeFlux(int chunk, double[] head) {
        gather(head, tables.nodes[chunk]);
        for (int axis = 0; axis < 2; axis++) {
            transform(tables.slopes[axis], atNodes, flux[axis]);
            multiply(flux[axis], conductivity[chunk], flux[axis]);
        }
    }

    /** Subtracts the integrals of a vector field against each ∇φᵢ. It overwrites {@code first} once x is read. */
    private void subtractDivergence(double[] x, double[] y, int[] nodes, double[] result) {
        transform(tables.slopesTransposed[0], x, atNodes);
        transform(tables.slopesTransposed[1], y, first);
        Dense.addScaled(1, first, atNodes);
        subtractFromNodes(nodes, result);
    }

    private void transform(double[] matrix, double[] values, double[] result) {
        LOOPS.transform(matrix, values, 0, values.length, tables.lanes, result);
    }

    private void gather(double[] values, int[] nodes) {
        for (int k = 0; k < nodes.length; k++) {
            atNodes[k] = values[nodes[k]];
        }
    }

    private void subtractFromNodes(int[] nodes, double[] result) {
        for (int k = 0; k < nodes.length; k++) {
            result[nodes[k]] -= atNodes[k];
        }
    }

    private static void multiply(double[] a, double[] b, double[] result) {
        for (int k = 0; k < result.length; k++) {
            result[k] = a[k] * b[k];
        }
    }

    private static void addProduct(double[] a, double[] b, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a[k] * b[k];
        }
    }

    private static void dotInto(double[] x, double[] y, double[] otherX, double[] otherY) {
        for (int k = 0; k < x.length; k++) {
            x[k] = x[k] * otherX[k] + y[k] * otherY[k];
        }
    }
}
