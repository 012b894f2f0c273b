package io.infgmc.model.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.model.ModelContract;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinearModelTest {
    @Test
    void multipliesAndDifferentiates() {
        LinearModel model = LinearModel.of(new double[][] {{1, 2, 3}, {0, -1, 4}});
        double[] field = {1, 10, 100};
        assertThat(model.open().evaluate(field).predicted()).containsExactly(321, 390);
        ModelContract.assertDerivatives(model, field, 3, new Random(1));
    }

    @Test
    void refusesAnUnsoundMatrix() {
        assertThatThrownBy(() -> LinearModel.of(new double[0][])).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> LinearModel.of(new double[][] {{1, 2}, {3}})).hasMessageContaining("Row 2");
        assertThatThrownBy(() -> LinearModel.of(new double[][] {{Double.NaN}})).hasMessageContaining("not finite");
    }
}
