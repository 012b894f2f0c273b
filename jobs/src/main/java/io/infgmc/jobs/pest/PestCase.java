package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.jobs.pest.Parameters.Node;
import io.infgmc.model.process.Bundle;
import io.infgmc.model.process.Exchange;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A PEST case that has been read and checked. Reading it starts nothing. */
public final class PestCase {
    /** A prior with less than this share within a parameter's bounds was meant for other units. */
    private static final double LEAST_MASS = 1e-12;

    private final ControlFile control;
    private final Options options;
    private final Parameters parameters;
    private final ObservationData observations;
    private final ModelFiles files;

    /** @param folder the control file, and after it all else in its folder */
    public PestCase(Bundle folder) {
        CaseFolder home = new CaseFolder(folder);
        control = new ControlFile(home.control());
        options = new Options(control);
        options.requireSupported();
        Tables tables = new Tables(control, home);
        parameters = Parameters.read(tables, options.sigmaRange());
        observations = new ObservationData(tables);
        options.requireCounts(parameters.all().size(), observations.names().size());
        files = ModelFiles.read(tables, parameters.all(), observations.names());
    }

    static void requireOneCycle(Row row) {
        if (row.hasNumber("cycle") && !row.text("cycle").matches("(-1|0)(\\.0*)?")) {
            throw row.error(
                    "the column cycle, for sequential assimilation, is not supported. Pose all cycles as one run.");
        }
    }

    static Map<String, Integer> indices(List<String> names) {
        Map<String, Integer> indexOf = new HashMap<>();
        names.forEach(name -> indexOf.put(name, indexOf.size()));
        return indexOf;
    }

    /** The control file's name. */
    public String name() {
        return control.name();
    }

    /** The names of the adjustable parameters, in the field's order. */
    public List<String> nodeNames() {
        return parameters.nodes().stream().map(Node::name).toList();
    }

    List<Parameter> parameters() {
        return parameters.all();
    }

    public List<String> observationNames() {
        return observations.names();
    }

    /** The settings that only PEST's own algorithms read. */
    public List<String> ignoredSettings() {
        return options.ignored();
    }

    /** The model's command lines, as they are written. */
    public List<String> commandLines() {
        return control.section("model command line").stream()
                .map(ControlFile.Line::text)
                .toList();
    }

    /**
     * The way to the model's files.
     *
     * @param sampled the case whose field this one is given: itself, unless it is a scenario of that one
     * @param outputs names of observations, in any case
     */
    public Exchange exchange(PestCase sampled, List<String> outputs) {
        Map<String, Integer> indexOf = indices(observationNames());
        int[] chosen = new int[outputs.size()];
        Arrays.setAll(chosen, row -> indexOf.getOrDefault(outputs.get(row).toLowerCase(Locale.ROOT), -1));
        IntStream.range(0, chosen.length)
                .filter(row -> chosen[row] < 0)
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInputException(name() + " has no observation " + Wording.quote(outputs.get(row))
                            + ". Give each row the name of one.");
                });
        return new PestExchange(
                files.templates().toArray(Template[]::new),
                files.instructions().toArray(Instructions[]::new),
                options.delimiters(),
                placesIn(sampled),
                indexOf.size(),
                chosen);
    }

    private int[] placesIn(PestCase sampled) {
        List<Node> theirs = sampled.parameters.nodes();
        Map<String, Integer> placeOf = indices(sampled.nodeNames());
        if (theirs.size() != parameters.nodes().size()) {
            throw new BadInputException(name() + " has " + parameters.nodes().size() + " adjustable parameters, but the"
                    + " run has " + theirs.size() + ". Give it the same ones, and make any new ones fixed.");
        }
        return parameters.nodes().stream()
                .mapToInt(node -> {
                    Integer place = placeOf.get(node.name());
                    if (place == null || theirs.get(place).isLog() != node.isLog()) {
                        throw new BadInputException(name() + " has the adjustable parameter " + node.name()
                                + ", which the run has not, or with another partrans. Make them agree.");
                    }
                    return place;
                })
                .toArray();
    }

    /**
     * The observations as a data file of our own.
     *
     * @param hasCovariance whether the configuration gives the noise as a matrix, in place of the weights
     */
    public InputFile dataFile(boolean hasCovariance, boolean withGroups) {
        if (!hasCovariance) {
            options.requireNoNoiseCovariance();
            observations.requireNoCovariance();
        }
        return observations.asDataFile(options.forecasts(), !hasCovariance, withGroups);
    }

    /** The field of the values {@code parval1}. */
    public double[] initial() {
        return each(Node::initial);
    }

    /** The prior that PEST++ takes by default, before the bounds. */
    public GaussianPrior gaussianPrior() {
        options.requireNoPriorCovariance();
        return Priors.independent(initial(), each(Node::sd));
    }

    /** A Gaussian prior with each parameter truncated to its bounds. */
    public FieldPrior withinBounds(GaussianPrior prior, Consumer<String> warnings) {
        double[] mean = prior.mean();
        double[] sd = Arrays.stream(prior.variances()).map(Math::sqrt).toArray();
        Truncation truncation = new Truncation(mean, sd, each(Node::lower), each(Node::upper));
        List<String> outside = new ArrayList<>();
        for (int k = 0; k < mean.length; k++) {
            Node node = parameters.nodes().get(k);
            if (mean[k] < node.lower() || mean[k] > node.upper()) {
                outside.add("The prior mean of " + (node.isLog() ? "log10 " : "") + node.name() + " is " + mean[k]
                        + ", outside its bounds " + node.lower() + " and " + node.upper() + ". Check prior.mean.");
            }
            if (!(truncation.mass(k) >= LEAST_MASS)) {
                throw new BadInputException("The prior of " + (node.isLog() ? "log10 " : "") + node.name()
                        + ", with mean " + mean[k] + " and sd " + sd[k] + ", has next to no mass between its bounds "
                        + node.lower() + " and " + node.upper() + ". Give a mean and an sd in those units.");
            }
        }
        outside.stream()
                .findFirst()
                .ifPresent(first -> warnings.accept(
                        first + (outside.size() > 1 ? " So it is for " + (outside.size() - 1) + " more." : "")));
        return FieldPrior.of(prior).transformed(truncation);
    }

    private double[] each(ToDoubleFunction<Node> figure) {
        return parameters.nodes().stream().mapToDouble(figure).toArray();
    }

    /** Is told how coarsely a slot holds a value of the field. */
    @FunctionalInterface
    public interface SlotVisitor {
        /** The step is the least change of that value that shows, and infinite if the value does not fit. */
        void visit(int node, double step, String place);
    }

    /** Visits the slot of each parameter that is not fixed, as it would be filled at this field. */
    public void visitSlots(double[] field, SlotVisitor visitor) {
        for (Template template : files.templates()) {
            for (Template.Slot slot : template.slots()) {
                Parameter parameter = slot.parameter();
                double value = parameter.node() < 0 ? Double.NaN : parameter.written(field[parameter.node()]);
                if (Double.isFinite(value)) {
                    double step =
                            SlotText.of(value, slot.width()).map(SlotText::step).orElse(Double.POSITIVE_INFINITY);
                    visitor.visit(
                            parameter.node(),
                            step == 0 ? 0 : step / Math.abs(parameter.slope(field[parameter.node()])),
                            template.place(slot));
                }
            }
        }
    }
}
