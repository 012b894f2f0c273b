package io.infgmc.jobs.config.data;

import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.CovarianceFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.problem.Observations;
import io.infgmc.problem.noise.Correlated;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys and columns that describe the noise.
 *
 * @param table the data file, which need not exist before it is simulated
 */
record NoiseSection(Values values, @Nullable Table table) {
    static final String GROUP = "group";
    static final String SCALE = "data.noise-scale";
    private static final String SD = "data.noise-sd";
    private static final String SHAPE = "data.noise";
    private static final String DEGREES = "data.degrees";
    private static final String COVARIANCE = "data.covariance";
    private static final String STUDENT = "student-t";
    static final List<String> KEYS = List.of(SD, SCALE, SHAPE, DEGREES, COVARIANCE);

    private static final double USUAL_DEGREES = 4;

    Observations around(double[] observed) {
        Optional<Distribution> scale = Distributions.positiveAt(values, SCALE);
        double factor = scale.isEmpty() && values.has(SCALE) ? values.positive(SCALE) : 1;
        Observations known = values.has(COVARIANCE) ? correlated(observed, factor) : independent(observed, factor);
        Observations scaled = scale.map(
                        prior -> values.blame(SCALE, () -> known.scaledBy(prior, groups(observed.length))))
                .orElse(known);
        if (values.has(SHAPE)
                && values.choice(SHAPE, List.of("gaussian", STUDENT), null).equals(STUDENT)) {
            double degrees = values.positive(DEGREES, USUAL_DEGREES);
            return values.blame(SHAPE, () -> scaled.withStudentT(degrees));
        }
        if (values.has(DEGREES)) {
            throw values.error(DEGREES, "is for " + SHAPE + " = " + STUDENT + ". Add that, or remove this key.");
        }
        return scaled;
    }

    /** The key serves the rows that have no sd of their own. */
    private Observations independent(double[] observed, double factor) {
        if (!values.has(SD) && (table == null || !table.has("sd"))) {
            throw values.error(SD, "is missing. Add it, or give the data file a column sd.");
        }
        Optional<Distribution> unknown = Distributions.positiveAt(values, SD);
        double common = unknown.isEmpty() && values.has(SD) ? values.positive(SD) : 1;
        double[] sds = new double[observed.length];
        Arrays.setAll(sds, row -> factor * (takesKey(row) ? common : ownSd(row)));
        if (table != null && values.has(SD) && IntStream.range(0, sds.length).noneMatch(this::takesKey)) {
            String idle = "has no effect, since every row of " + table.name() + " has an sd.";
            if (unknown.isPresent()) {
                throw values.error(SD, idle + " To infer a factor on those, give the distribution as " + SCALE + ".");
            }
            values.transcript().warn(SD + " " + idle);
        }
        Observations known = Observations.of(observed, sds);
        return unknown.map(prior -> known.scaledBy(new Unknown(SD, prior), this::takesKey))
                .orElse(known);
    }

    private boolean takesKey(int row) {
        return values.has(SD) && (table == null || !table.has("sd") || table.isEmpty(row, "sd"));
    }

    private double ownSd(int row) {
        Table file = Optional.ofNullable(table).orElseThrow();
        double sd = file.number(row, "sd");
        if (sd <= 0) {
            throw file.error(row, "the noise sd is " + sd + ". Give a number above zero.");
        }
        return sd;
    }

    private Observations correlated(double[] observed, double factor) {
        if (values.has(SD)) {
            throw values.error(
                    SD,
                    "and " + COVARIANCE + " both give the noise's size. Remove one; " + SCALE
                            + " multiplies the sds of the matrix.");
        }
        if (table != null && table.has("sd")) {
            values.transcript().warn(table.name() + ": ignored the column sd, since " + COVARIANCE + " gives the sds.");
        }
        values.blame(COVARIANCE, () -> Correlated.requireFewEnough(observed.length));
        Unknowns rows = new Unknowns(observed.length, null, NodeNames.of(table == null ? List.of() : table.labels()));
        double[][] matrix =
                CovarianceFile.read(values.file(COVARIANCE, InputFile.Limit.MATRIX), rows, values.transcript()::warn);
        for (double[] row : matrix) {
            Arrays.setAll(row, column -> factor * factor * row[column]);
        }
        return values.blame(COVARIANCE, () -> Observations.ofCovariance(observed, matrix));
    }

    private List<String> groups(int rows) {
        return table != null && table.has(GROUP) ? table.texts(GROUP) : Collections.nCopies(rows, "");
    }
}
