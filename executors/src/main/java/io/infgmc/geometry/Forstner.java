package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.SymmetricEigen;
import java.util.Arrays;

/** The distance of Förstner and Moonen between the preconditioners of two geometries. */
public final class Forstner {
    private Forstner() {}

    /** √Σ ln² of the generalised eigenvalues of (I+S₁, I+S₂), S the whitened Hessian, on the joint span. */
    public static double distance(Geometry first, Geometry second) {
        int size = first.rank() + second.rank();
        double[][] directions = inJointBasis(first, second);
        // (I+S₁)^-½ (I+S₂) (I+S₁)^-½, where I+S₁ is diagonal.
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> i < first.rank() ? Math.sqrt(first.variance(i)) : 1);
        double[][] pencil = new double[size][size];
        for (int i = 0; i < size; i++) {
            pencil[i][i] = 1;
            for (int k = 0; k < second.rank(); k++) {
                Dense.addScaled(second.eigenvalues()[k] * directions[k][i], directions[k], pencil[i]);
            }
            for (int j = 0; j < size; j++) {
                pencil[i][j] *= scales[i] * scales[j];
            }
        }
        double smallestPossible = (first.rank() == 0 ? 1 : Math.min(1, first.variance(0)))
                / (second.rank() == 0 ? 1 : Math.max(1, second.variance(second.rank() - 1)));
        double sum = 0;
        for (double value : SymmetricEigen.of(Geometry.symmetrized(pencil)).values()) {
            sum += Math.pow(Math.log(Math.max(value, smallestPossible)), 2);
        }
        return Math.sqrt(sum);
    }

    /** The second geometry's whitened directions, in an orthonormal basis that begins with the first's. */
    private static double[][] inJointBasis(Geometry first, Geometry second) {
        double[][] inside = Dense.innerProducts(first.dualBasis(), second.basis());
        double[][] outsideGram = Dense.innerProducts(inside, inside);
        for (int k = 0; k < second.rank(); k++) {
            outsideGram[k] = Geometry.scaled(-1, outsideGram[k]);
            outsideGram[k][k] += 1;
        }
        SymmetricEigen outside = SymmetricEigen.of(Geometry.symmetrized(outsideGram));
        double[] squaredLengths = outside.values();
        double[][] vectors = outside.vectors();
        double[][] directions = new double[second.rank()][];
        for (int k = 0; k < second.rank(); k++) {
            directions[k] = Arrays.copyOf(inside[k], first.rank() + second.rank());
            for (int j = 0; j < second.rank(); j++) {
                directions[k][first.rank() + j] = Math.sqrt(Math.max(0, squaredLengths[j])) * vectors[j][k];
            }
        }
        return directions;
    }
}
