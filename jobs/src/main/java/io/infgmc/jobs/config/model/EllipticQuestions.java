package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.Rectangle;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.diffusion.Measurement;
import io.infgmc.model.elliptic.EllipticBuilder;
import io.infgmc.model.elliptic.Question;
import io.infgmc.model.elliptic.Question.Quantity;
import io.infgmc.model.elliptic.Side;
import io.infgmc.space.Points;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.TravelModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts the rows of a forecast to the elliptic model. */
final class EllipticQuestions implements Survey.Site {
    private final EllipticBuilder builder;
    private final Rectangle domain;
    private final List<String> wellNames;
    private final List<Question> questions = new ArrayList<>();

    EllipticQuestions(EllipticBuilder builder, Rectangle domain, List<String> wellNames) {
        this.wellNames = wellNames;
        this.builder = builder;
        this.domain = domain;
    }

    @Override
    public int axes() {
        return 2;
    }

    @Override
    public boolean isTransient() {
        return false;
    }

    @Override
    public String howToBeTransient() {
        return "";
    }

    @Override
    public void measure(Measurement measurement) {
        requireNoExperiment(measurement.experiment());
        double[] at = measurement.position();
        Question question = switch (measurement.quantity()) {
            case HEAD -> Question.at(Quantity.HEAD, at[0], at[1]);
            case DRAWDOWN -> Question.at(Quantity.DRAWDOWN, at[0], at[1]);
            case FIELD -> Question.at(Quantity.FIELD, at[0], at[1]);
            case FLOW -> Question.flow(side(measurement.boundary()));
        };
        builder.check(question);
        questions.add(question);
    }

    private static void requireNoExperiment(String experiment) {
        if (!experiment.isEmpty()) {
            throw new BadInputException("the elliptic model has no experiments, so none is named "
                    + Wording.quote(experiment) + ". Empty that cell.");
        }
    }

    private static Side side(String name) {
        return Stream.of(Side.values())
                .filter(side -> side.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "the boundary is " + Wording.quote(name) + ". Give west, east, south or north."));
    }

    @Override
    public double[] pointOn(String boundary) {
        double[] x = domain.x();
        double[] y = domain.y();
        return switch (side(boundary)) {
            case WEST -> new double[] {x[0], (y[0] + y[1]) / 2};
            case EAST -> new double[] {x[1], (y[0] + y[1]) / 2};
            case SOUTH -> new double[] {(x[0] + x[1]) / 2, y[0]};
            case NORTH -> new double[] {(x[0] + x[1]) / 2, y[1]};
        };
    }

    @Override
    public TravelModel.Start start(double[] position, String experiment, double time) {
        requireNoExperiment(experiment);
        return builder.start(position[0], position[1]);
    }

    @Override
    public FlowSite flowSite() {
        return builder.flowSite(wellNames);
    }

    @Override
    public Points nodes() {
        return builder.nodes();
    }

    @Override
    public ForwardModel build() {
        return builder.forecast(questions);
    }
}
