package io.infgmc.fem;

import io.infgmc.linalg.Dense;
import java.util.Arrays;

/** A symmetric matrix on a mesh's nodes that does not depend on the field, such as the mass matrix. */
public record LinkMatrix(Links links, double[] diagonal, double[] offDiagonal) {
    public static LinkMatrix zero(Links links) {
        return new LinkMatrix(links, new double[links.nodes()], new double[links.count()]);
    }

    /** Adds a multiple of one element's matrix. */
    public void add(double scale, int[] nodes, double[][] matrix) {
        for (int i = 0; i < nodes.length; i++) {
            diagonal[nodes[i]] += scale * matrix[i][i];
            for (int j = 0; j < i; j++) {
                offDiagonal[links.between(nodes[i], nodes[j])] += scale * matrix[i][j];
            }
        }
    }

    /** This matrix plus a multiple of another. */
    public LinkMatrix plus(double scale, LinkMatrix other) {
        LinkMatrix sum = new LinkMatrix(links, diagonal.clone(), offDiagonal.clone());
        Dense.addScaled(scale, other.diagonal, sum.diagonal);
        Dense.addScaled(scale, other.offDiagonal, sum.offDiagonal);
        return sum;
    }

    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, node -> diagonal[node] * vector[node]);
        for (int link = 0; link < offDiagonal.length; link++) {
            product[links.from()[link]] += offDiagonal[link] * vector[links.to()[link]];
            product[links.to()[link]] += offDiagonal[link] * vector[links.from()[link]];
        }
        return product;
    }

    /** The leading rows and columns, in the form for products with blocks. */
    public SparseRows leading(int size) {
        int[] next = new int[size + 1];
        Arrays.fill(next, 1, size + 1, 1);
        for (int link = 0; link < offDiagonal.length; link++) {
            if (links.to()[link] < size) {
                next[1 + links.from()[link]]++;
                next[1 + links.to()[link]]++;
            }
        }
        Arrays.parallelPrefix(next, Integer::sum);
        SparseRows rows = new SparseRows(next.clone(), new int[next[size]], new double[next[size]]);
        for (int node = 0; node < size; node++) {
            rows.set(next[node]++, node, diagonal[node]);
            for (int link = links.starts()[node]; link < links.starts()[node + 1]; link++) {
                int other = links.to()[link];
                if (other < size) {
                    rows.set(next[node]++, other, offDiagonal[link]);
                    rows.set(next[other]++, node, offDiagonal[link]);
                }
            }
        }
        return rows;
    }
}
