package io.infgmc.jobs.config.data;

import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.CovarianceFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Labels;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.problem.noise.Correlated;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys and columns that describe the noise.
 *
 * @param table the data file, which need not exist before it is simulated
 */
record NoiseSection(Values values, @Nullable Table table, List<Role> roles) {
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
        if (table != null && values.has(SD) && measuredRows().noneMatch(this::takesKey)) {
            String idle = "has no effect, since every row of " + table.name() + " has an sd"
                    + (roles.contains(Role.FORECAST) ? " or is a forecast." : ".");
            if (unknown.isPresent()) {
                throw values.error(SD, idle + " To infer a factor on those, give the distribution as " + SCALE + ".");
            }
            values.transcript().warn(SD + " " + idle);
        }
        Observations known = Observations.of(observed, sds, roles);
        return unknown.map(prior -> known.scaledBy(new Unknown(SD, prior), this::takesKey))
                .orElse(known);
    }

    private IntStream measuredRows() {
        return IntStream.range(0, roles.size()).filter(row -> roles.get(row) != Role.FORECAST);
    }

    private boolean takesKey(int row) {
        return values.has(SD) && (table == null || !table.has("sd") || table.isEmpty(row, "sd"));
    }

    private double ownSd(int row) {
        Table file = Optional.ofNullable(table).orElseThrow();
        boolean isForecast = roles.get(row) == Role.FORECAST;
        double sd = isForecast ? file.numberIfAny(row, "sd") : file.number(row, "sd");
        if (isForecast && sd == 0) {
            return Double.NaN;
        }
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
        double[][] matrix = covariance();
        for (double[] row : matrix) {
            Arrays.setAll(row, column -> factor * factor * row[column]);
        }
        double[] ones = DoubleStream.generate(() -> 1).limit(observed.length).toArray();
        return values.blame(
                COVARIANCE, () -> Observations.of(observed, ones, roles).withCovariance(matrix));
    }

    /** With a row for each row of the data, or else for each that is no forecast. */
    private double[][] covariance() {
        InputFile file = values.file(COVARIANCE, InputFile.Limit.MATRIX);
        int[] measured = measuredRows().toArray();
        if (measured.length < roles.size()) {
            List<String> warnings = new ArrayList<>();
            double[][] matrix = covariance(file, measured, warnings::add);
            if (matrix.length == measured.length) {
                warnings.forEach(values.transcript()::warn);
                return matrix;
            }
        }
        return covariance(file, IntStream.range(0, roles.size()).toArray(), values.transcript()::warn);
    }

    private double[][] covariance(InputFile file, int[] rows, Consumer<String> warnings) {
        List<Labels> labels = table == null
                ? List.of()
                : table.labels().stream().map(names -> names.select(rows)).toList();
        return CovarianceFile.read(file, new Unknowns(rows.length, null, NodeNames.of(labels)), warnings);
    }

    private List<String> groups(int rows) {
        return table != null && table.has(GROUP) ? table.texts(GROUP) : Collections.nCopies(rows, "");
    }
}
