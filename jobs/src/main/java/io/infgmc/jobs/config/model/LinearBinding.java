package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Matrix;
import io.infgmc.jobs.csv.MatrixMarket;
import io.infgmc.jobs.csv.PositionalMatrix;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.linear.LinearModel;
import java.util.List;
import java.util.OptionalInt;

/** {@code model.type = linear}. The outputs follow the rows of the data file, and the unknowns the matrix's columns. */
public final class LinearBinding implements Binding {
    public static final String MATRIX = "model.matrix";

    @Override
    public List<String> keys() {
        return List.of(MATRIX, Matrix.LABEL_COLUMNS);
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        return bindWithNames(values, data).model();
    }

    @Override
    public BoundModel bindWithNames(Values values, DataSection data) {
        InputFile file = values.file(MATRIX, InputFile.Limit.MATRIX);
        if (values.reading() == Reading.BY_POSITION) {
            return BoundModel.unnamed(model(values, PositionalMatrix.read(file)));
        }
        if (MatrixMarket.holds(file)) {
            var matrix = MatrixMarket.read(file, values.transcript()::warn);
            return BoundModel.unnamed(values.blame(MATRIX, () -> LinearModel.ofMatrix(matrix)));
        }
        OptionalInt labelColumns = values.has(Matrix.LABEL_COLUMNS)
                ? OptionalInt.of(values.whole(Matrix.LABEL_COLUMNS, 0, 0))
                : OptionalInt.empty();
        Matrix matrix = Matrix.read(file, data.cluesToMatrix(labelColumns), values.transcript()::warn);
        double[][] rows = data.matchRows(matrix)
                .map(match -> match.arrange(matrix.rows()))
                .orElse(matrix.rows());
        return new BoundModel(model(values, rows), matrix.columnLabels(), matrix.doubt());
    }

    private static ForwardModel model(Values values, double[][] rows) {
        return values.blame(MATRIX, () -> LinearModel.of(rows));
    }
}
