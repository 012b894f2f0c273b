package io.infgmc.jobs.config.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.KeyRules;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;

/** Binds and solves the models of forecasts, from files in one folder. */
record Scenarios(Path folder) {
    private static final KeyRules ANY_KEY = new KeyRules() {
        @Override
        public Optional<String> faultOf(String key) {
            return Optional.empty();
        }

        @Override
        public boolean mayChangeInRun(String key) {
            return true;
        }
    };

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Values values(String configuration) {
        return new Values(Document.load(write("a.conf", configuration), List.of(), ANY_KEY));
    }

    static DataSection asking(Values values, String rows) {
        return DataSection.asking(values, new InputFile("at.csv", rows.getBytes(UTF_8)));
    }

    ForecastModel rows(String model, String rows) {
        Values values = values("model {" + model + "}");
        return Models.readForecast(values, asking(values, rows));
    }

    ForecastModel map(String model, String quantity, String experiment, double time) {
        SolutionMap map = new SolutionMap(
                Optional.of(quantity).filter(text -> !text.isEmpty()),
                Optional.of(experiment).filter(text -> !text.isEmpty()),
                Double.isNaN(time) ? OptionalDouble.empty() : OptionalDouble.of(time));
        return Models.readMap(values("model {" + model + "}"), map).orElseThrow();
    }

    /** A field of independent values, followed by these numbers. */
    static double[] input(ForecastModel forecast, double sd, double... numbers) {
        double[] input = new Random(1)
                .doubles(forecast.bound().model().dimension(), -sd * Math.sqrt(3), Math.nextUp(sd * Math.sqrt(3)))
                .toArray();
        System.arraycopy(numbers, 0, input, input.length - numbers.length, numbers.length);
        return input;
    }

    /** Solves a copy that has been through serialisation, as an executor's has. */
    static double[] solve(ForecastModel forecast, double[] input) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(forecast.bound().model());
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
                    Solver solver = ((ForwardModel) in.readObject()).open()) {
                return solver.evaluate(input).predicted();
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
