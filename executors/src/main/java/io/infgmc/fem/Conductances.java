package io.infgmc.fem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stiffness matrix K of -div(exp(u) grad h), for a field u that is linear between vertices. The rows of K sum to zero, so
 * it is a network: vᵀK h = Σ c (vᵢ - vⱼ)(hᵢ - hⱼ) over the {@link Links}. This class maps u to those conductances c, with
 * both derivatives. One thread uses it at a time.
 */
public final class Conductances {
    /** The cells that are worked on together, one in each lane of a block. */
    static final int GROUP = 32;

    private final StiffnessTables tables;
    private final BlockLoops loops;

    /** For each group, exp(u) at the quadrature points. */
    private final double[][] exponentials;

    private final double[] atCorners;
    private final double[] atPoints;
    private final double[] directionAtPoints;
    private final double[] moments;
    private final double[] weighted;
    private final double[] onLinks;

    public Conductances(StiffnessTables tables, BlockLoops loops) {
        this.tables = tables;
        this.loops = loops;
        atCorners = new double[tables.toPoints.backward().rows() * GROUP];
        atPoints = new double[tables.toPoints.forward().rows() * GROUP];
        directionAtPoints = new double[atPoints.length];
        moments = new double[tables.toMoments.forward().rows() * GROUP];
        weighted = new double[tables.toLinks.backward().rows() * GROUP];
        onLinks = new double[tables.toLinks.forward().rows() * GROUP];
        exponentials = new double[tables.vertices.length][atPoints.length];
    }

    /** Overwrites the conductances with those of a field within ±700, at which the derivatives are then taken. */
    public void evaluate(double[] field, double[] conductances) {
        Arrays.fill(conductances, 0);
        for (int group = 0; group < exponentials.length; group++) {
            interpolate(group, field, exponentials[group]);
            loops.exponentiate(exponentials[group]);
            integrate(group, exponentials[group], conductances);
        }
    }

    /** Overwrites the changes with the derivatives of the conductances in a direction. */
    public void tangent(double[] direction, double[] changes) {
        Arrays.fill(changes, 0);
        for (int group = 0; group < exponentials.length; group++) {
            interpolate(group, direction, atPoints);
            multiplyBy(exponentials[group], atPoints);
            integrate(group, atPoints, changes);
        }
    }

    /** Adds the gradient, by the field, of a weighted sum of the conductances. */
    public void addAdjoint(double[] weights, double[] gradient) {
        addAdjoint(weights, null, gradient);
    }

    /** Adds the change of that gradient in a direction, with the weights as they are. */
    public void addAdjointChange(double[] weights, double[] direction, double[] gradient) {
        addAdjoint(weights, direction, gradient);
    }

    private void addAdjoint(double[] weights, double @Nullable [] direction, double[] gradient) {
        for (int group = 0; group < exponentials.length; group++) {
            gather(weights, tables.links[group], onLinks);
            loops.multiply(tables.toLinks.backward(), onLinks, weighted);
            loops.sumOverRows(tables.edgeWeights[group], weighted, moments);
            loops.multiply(tables.toMoments.backward(), moments, atPoints);
            multiplyBy(exponentials[group], atPoints);
            if (direction != null) {
                interpolate(group, direction, directionAtPoints);
                multiplyBy(directionAtPoints, atPoints);
            }
            loops.multiply(tables.toPoints.backward(), atPoints, atCorners);
            scatter(atCorners, tables.vertices[group], gradient);
        }
    }

    private void interpolate(int group, double[] field, double[] result) {
        gather(field, tables.vertices[group], atCorners);
        loops.multiply(tables.toPoints.forward(), atCorners, result);
    }

    private void integrate(int group, double[] coefficient, double[] conductances) {
        loops.multiply(tables.toMoments.forward(), coefficient, moments);
        loops.multiplyRows(tables.edgeWeights[group], moments, weighted);
        loops.multiply(tables.toLinks.forward(), weighted, onLinks);
        scatter(onLinks, tables.links[group], conductances);
    }

    private static void multiplyBy(double[] factors, double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= factors[k];
        }
    }

    private static void gather(double[] source, int[] indices, double[] block) {
        for (int k = 0; k < block.length; k++) {
            block[k] = source[indices[k]];
        }
    }

    private static void scatter(double[] block, int[] indices, double[] target) {
        for (int k = 0; k < block.length; k++) {
            target[indices[k]] += block[k];
        }
    }
}
