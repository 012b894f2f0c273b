package io.infgmc.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.error.NumericalFailure;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DenseTest {
    private static double[][] random(Random random, int columns, int rows) {
        double[][] matrix = new double[columns][];
        Arrays.setAll(matrix, j -> random.doubles(rows, -1, 1).toArray());
        return matrix;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] combination(double[][] a, double[] coefficients) {
        double[] sum = new double[a[0].length];
        for (int k = 0; k < a.length; k++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += coefficients[k] * a[k][i];
            }
        }
        return sum;
    }

    @Property(tries = 30, seed = "1")
    void productsMatchTheirDefinitions(
            @ForAll @IntRange(max = 1100) int rows,
            @ForAll @IntRange(min = 1, max = 110) int columns,
            @ForAll @IntRange(max = 9) int others,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] a = random(random, columns, rows);
        double[][] b = random(random, others, rows);
        double[][] w = random(random, others, columns);
        double[][] inner = Dense.innerProducts(a, b);
        double[][] product = Dense.multiply(a, w);
        for (int j = 0; j < others; j++) {
            for (int i = 0; i < columns; i++) {
                assertEquals(dot(a[i], b[j]), inner[j][i], 1e-11);
            }
            assertArrayEquals(combination(a, w[j]), product[j], 1e-12);
        }
    }

    @Property(tries = 30, seed = "2")
    void plainLoopsMatchTheirDefinitions(@ForAll @IntRange(max = 99) int rows, @ForAll long seed) {
        Random random = new Random(seed);
        DenseLoops plain = new PlainDenseLoops();
        double[][] a = random(random, 4, rows);
        double[][] w = random(random, 4, 4);
        double[][] inner = new double[4][4];
        double[][] product = new double[4][rows];
        plain.dot4x4(a, 0, a, 0, 0, rows, inner);
        plain.combine4x4(a, 0, w, 0, 0, rows, product);
        for (int j = 0; j < 4; j++) {
            double[] dots = {1, 2, 3, 4};
            double[] sum = new double[rows];
            plain.dot4(a, 0, a[j], rows, dots);
            plain.combine4(a, 0, w[j], sum);
            assertEquals(dot(a[1], a[j]), plain.dot(a[1], a[j], 0, rows), 1e-12);
            int lag = j * rows / 3;
            double lagged = dot(Arrays.copyOf(a[j], rows - lag), Arrays.copyOfRange(a[j], lag, rows));
            assertEquals(lagged, plain.dot(a[j], a[j], lag, rows - lag), 1e-12);
            assertEquals(lagged, Dense.laggedDot(a[j], lag), 1e-12);
            assertEquals(dot(a[2], a[j]), dots[2], 1e-12);
            assertArrayEquals(dots, inner[j], 1e-12);
            assertArrayEquals(combination(a, w[j]), sum, 1e-12);
            assertArrayEquals(sum, product[j], 1e-12);
        }
    }

    @Property(tries = 60, seed = "3")
    void eigenpairsAreOrthonormalSortedAndExact(
            @ForAll @IntRange(max = 70) int n,
            @ForAll @IntRange(min = 1, max = 70) int rank,
            @ForAll @IntRange(min = -290, max = 290) int decade,
            @ForAll boolean graded,
            @ForAll long seed) {
        double scale = Math.pow(10, decade);
        double[][] factor = random(new Random(seed), n, rank);
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = scale * (dot(factor[i], factor[j]) - 1) * (graded ? Math.pow(0.01, i + j) : 1);
            }
        }
        SymmetricEigen eigen = SymmetricEigen.of(matrix);
        for (int k = 0; k < n; k++) {
            assertThat(eigen.values()[k]).isLessThanOrEqualTo(eigen.values()[Math.max(0, k - 1)]);
            double[] vector = eigen.vectors()[k];
            for (int i = 0; i < n; i++) {
                assertEquals(i == k ? 1 : 0, dot(vector, eigen.vectors()[i]), 1e-13);
                assertEquals(eigen.values()[k] * vector[i], dot(matrix[i], vector), 1e-12 * scale);
            }
        }
    }

    @Example
    void eigenvaluesOfDegenerateMatrices() {
        assertThat(SymmetricEigen.of(new double[3][3]).values()).containsExactly(0, 0, 0);
        assertThat(SymmetricEigen.of(new double[][] {{1, 0}, {0, 2}}).values()).containsExactly(2, 1);
        assertThatThrownBy(() -> SymmetricEigen.of(new double[][] {{1, Double.NaN}, {0, 1}}))
                .isInstanceOf(NumericalFailure.class);
    }

    @Property(tries = 30, seed = "4")
    void choleskyRecoversAKnownFactor(@ForAll @IntRange(min = 1, max = 90) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] lower = random(random, n, n);
        double logDeterminant = 0;
        for (int i = 0; i < n; i++) {
            Arrays.fill(lower[i], i + 1, n, 0);
            lower[i][i] += 6;
            logDeterminant += 2 * Math.log(lower[i][i]);
        }
        double[][] matrix = Dense.innerProducts(lower, lower);
        double[] x = random.doubles(n).toArray();
        DenseCholesky cholesky = DenseCholesky.of(matrix);
        assertArrayEquals(Dense.project(lower, x), cholesky.multiply(x), 1e-12);
        assertArrayEquals(x, cholesky.solve(Dense.project(matrix, x)), 1e-12);
        assertEquals(logDeterminant, cholesky.logDeterminant(), 1e-11);
    }

    @Example
    void choleskyRefusesAnIndefiniteMatrix() {
        assertThatThrownBy(() -> DenseCholesky.of(new double[][] {{1, 2}, {2, 1}}))
                .isInstanceOf(NumericalFailure.class);
    }
}
