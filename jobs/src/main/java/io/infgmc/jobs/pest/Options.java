package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.pest.ControlFile.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts a control file's sections and options into those that count, those that are refused, and those of PEST's algorithms. */
record Options(ControlFile control) {
    private static final String CONTROL = "control data";
    private static final String MODE = "pestmode";
    private static final String SIGMA_RANGE = "par_sigma_range";
    private static final String DELIMITERS = "additional_ins_delimiters";
    private static final List<String> FORECASTS = List.of("forecasts", "predictions");
    private static final List<String> PRIOR_COVARIANCE = List.of("parcov", "parcov_filename", "parameter_covariance");
    private static final List<String> NOISE_COVARIANCE = List.of("obscov", "obscov_filename", "observation_covariance");

    private static final Map<String, String> UNSUPPORTED_SWITCHES = Map.of(
            "tie_by_group", "Tie the parameters in the parameter data.",
            "enforce_tied_bounds", "Narrow the bounds of the parents.");

    private static final Set<String> READ_SECTIONS = Set.of(
            CONTROL,
            ControlFile.KEYWORDS,
            "parameter groups",
            "parameter data",
            "observation groups",
            "observation data",
            "prior information",
            "model command line",
            "model input",
            "model output",
            "model input/output",
            "model inputoutput");

    private static final Set<String> ALGORITHM_SECTIONS = Set.of(
            "singular value decomposition",
            "lsqr",
            "automatic user intervention",
            "sensitivity reuse",
            "derivatives command line",
            "regularization",
            "predictive analysis",
            "pareto",
            "rsi",
            "distribution files");

    /** Refuses what would change the problem whatever the configuration says. */
    void requireSupported() {
        for (String heading : control.headings()) {
            if (!READ_SECTIONS.contains(
                            heading.replaceFirst("(?<!line|control data|keyword)" + Tables.EXTERNAL + "$", ""))
                    && !ALGORITHM_SECTIONS.contains(heading)) {
                throw new BadInputException(control.name() + ": the section * " + heading
                        + " is not supported, and may change the problem. Remove it, or correct its name.");
            }
        }
        Optional<Line> mode = first(List.of(MODE)).or(() -> controlWord(0, 1));
        mode.filter(word -> !word.text().matches("(?i)estimation|regul.*")).ifPresent(word -> {
            throw word.error(MODE + " " + word.text() + " is not supported. Write estimation.");
        });
        UNSUPPORTED_SWITCHES.forEach((name, cure) -> first(List.of(name))
                .filter(value -> !value.text().matches("(?i)f(alse)?|0"))
                .ifPresent(value -> {
                    throw value.error(name + " is not supported. " + cure);
                }));
        first(List.of("numcom"))
                .or(() -> controlWord(2, 4))
                .filter(count -> count.text().matches("[2-9]|\\d\\d+"))
                .ifPresent(count -> {
                    throw count.error("numcom is " + count.text() + ", but commands for the derivatives of some"
                            + " parameters are not supported. Keep the first command alone, and write 1.");
                });
    }

    /** Refuses a covariance of the parameters, for a configuration that has no prior in its place. */
    void requireNoPriorCovariance() {
        refuse(PRIOR_COVARIANCE, "Give that prior in a prior block, such as one of type covariance.");
    }

    void requireNoNoiseCovariance() {
        refuse(NOISE_COVARIANCE, "Give that matrix as data.covariance.");
    }

    private void refuse(List<String> names, String cure) {
        for (String name : names) {
            first(List.of(name)).ifPresent(value -> {
                throw value.error(name + " names a covariance in " + value.text() + ", which is not read. " + cure);
            });
        }
    }

    /** A first-version file says how many parameters and observations it has, by which a lost line shows. */
    void requireCounts(int parameters, int observations) {
        requireCount(0, "npar", parameters);
        requireCount(1, "nobs", observations);
    }

    private void requireCount(int index, String name, int found) {
        controlWord(1, index)
                .filter(count -> new Row(count.place(), Map.of(name, count.text())).number(name) != found)
                .ifPresent(count -> {
                    throw count.error(
                            name + " is " + count.text() + ", but " + found + " are listed. Make them agree.");
                });
    }

    private Optional<Line> controlWord(int line, int index) {
        return control.section(CONTROL).stream()
                .skip(line)
                .findFirst()
                .filter(found -> found.words().size() > index)
                .map(found -> new Line(found.place(), found.words().get(index)));
    }

    /** How many prior sds the bounds span. */
    double sigmaRange() {
        Optional<Row> given =
                first(List.of(SIGMA_RANGE)).map(value -> new Row(value.place(), Map.of(SIGMA_RANGE, value.text())));
        if (given.isPresent() && given.get().number(SIGMA_RANGE) <= 0) {
            throw given.get().error(SIGMA_RANGE + " is not above zero. Give a number such as 4.");
        }
        return given.map(row -> row.number(SIGMA_RANGE)).orElse(4.0);
    }

    /** The characters that separate numbers in an output file, beside blanks and commas. */
    String delimiters() {
        return first(List.of(DELIMITERS)).map(Line::text).orElse("");
    }

    Set<String> forecasts() {
        return first(FORECASTS).stream()
                .flatMap(
                        value -> Stream.of(value.text().toLowerCase(Locale.ROOT).split("[,\\s]+", 0)))
                .collect(Collectors.toSet());
    }

    private Optional<Line> first(List<String> names) {
        return names.stream()
                .flatMap(name -> Stream.ofNullable(control.options().get(name)))
                .filter(value -> !value.text().isEmpty())
                .findFirst();
    }

    /** The settings that only PEST's own algorithms read. */
    List<String> ignored() {
        List<String> ignored = new ArrayList<>(control.options().keySet());
        ignored.removeAll(List.of(MODE, SIGMA_RANGE, DELIMITERS));
        ignored.removeAll(FORECASTS);
        if (control.headings().contains(CONTROL)) {
            ignored.add("most of * " + CONTROL);
        }
        control.headings().stream().filter(ALGORITHM_SECTIONS::contains).forEach(name -> ignored.add("* " + name));
        return ignored;
    }
}
