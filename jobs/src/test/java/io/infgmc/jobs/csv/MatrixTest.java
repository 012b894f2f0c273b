package io.infgmc.jobs.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
    private static double[][] read(String text) {
        return Matrix.read(new InputFile("m.csv", text.replace('/', '\n').getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,250.5/-3,0",
                "1,5;250,5/-3;0;",
                "1,5 250,5/-3 0",
                "1,5\t250,5/-3\t0",
                "Jacobian of 2024//  1.5D0  2.505D+02/ -3.0 0",
                "# saved by NumPy/a,b/1.5, 250.5/-3, 0",
                "\"\",\"V1\",\"V2\"/\"1\",1.5,250.5/\"2\",-3,0",
                ",0,1/0,1.5,250.5/1,-3,0",
                ",a,b/first,1.5,250.5/second,-3,0"
            })
    void everyFormGivesTheSameMatrix(String text) {
        assertThat(read(text)).isDeepEqualTo(new double[][] {{1.5, 250.5}, {-3, 0}});
    }

    @Test
    void oneRowOrOneColumnIsAMatrix() {
        assertThat(read("1,2,3")).isDeepEqualTo(new double[][] {{1, 2, 3}});
        assertThat(read("1/2")).isDeepEqualTo(new double[][] {{1}, {2}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2/3|line 2: this row has 1 numbers",
                "1,2,3/4,,6|line 2: column 2 is empty",
                ",2,3/4,5,6|line 1: column 1 is empty",
                "nan,2/3,4|line 1: column 1 holds \"nan\"",
                "1,234\t2/3\t4|could mean",
                "a,b|does not begin with rows of numbers"
            })
    void aFaultIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
