package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small problem on {@link GatedModel}, in a folder of its own. */
record Trial(Path home, Method method) {
    /** Settings, and the solves that pass the gate between two looks at a run. */
    enum Method {
        MCMC("chains = 4, warmup = 60, draws = 120", 40),
        SMC("method = smc, particles = 60, populations = 3, max-moves = 4", 60);

        private final String settings;
        private final int stride;

        Method(String settings, int stride) {
            this.settings = settings;
            this.stride = stride;
        }
    }

    /** A phase, as the status file and the progress lines name it. */
    enum Phase {
        WARMUP("warm-up"),
        SAMPLING("sampling"),
        TEMPERING("tempering");

        private final String shown;

        Phase(String shown) {
            this.shown = shown;
        }
    }

    static Trial in(Path home, Method method) throws IOException {
        var trial = new Trial(home, method);
        trial.gate().reset();
        Files.writeString(trial.data(), "value\n0.08\n-0.2\n-0.1\n");
        Files.writeString(trial.configuration(), """
                model { type = %s, parameters { gate = "%s" } }
                prior { type = exponential, sd = 1, length = 0.4 }
                data { file = data.csv, noise-sd = 0.01 }
                sampler { %s, seed = 7, checkpoint-seconds = 0.2 }
                """.formatted(
                        GatedModel.class.getName(), trial.gate().folder(), method.settings));
        return trial;
    }

    Path configuration() {
        return home.resolve("trial.conf");
    }

    Path data() {
        return home.resolve("data.csv");
    }

    Path out() {
        return home.resolve("run");
    }

    Gate gate() {
        return new Gate(home.resolve("gate"));
    }

    /** The arguments that run it. */
    Object[] run() {
        return new Object[] {"run", configuration(), "--out", out()};
    }

    /**
     * Lets a run, which was started behind a closed gate, through in strides until it is in a phase and has committed
     * some of that phase's work. Returns a process that is then held in the middle of a task.
     */
    long holdIn(Phase phase, Running run, Path folder) throws Exception {
        while (true) {
            gate().holdAt(gate().count() + method.stride);
            run.awaitThat(() -> gate().heldProcess().isPresent());
            if (hasCommittedPartOf(phase, folder)) {
                List<String> progress = Files.readAllLines(run.err()).stream()
                        .filter(line -> line.startsWith("["))
                        .toList();
                assertThat(progress)
                        .last()
                        .asString()
                        .as("the phase in progress")
                        .contains("] " + phase.shown);
                return gate().heldProcess().orElseThrow();
            }
        }
    }

    private static boolean hasCommittedPartOf(Phase phase, Path folder) throws IOException {
        Path file = folder.resolve("status.json");
        if (!Files.exists(file)) {
            return false;
        }
        JsonObject progress =
                JsonParser.parseString(Files.readString(file)).getAsJsonObject().getAsJsonObject("progress");
        long done = progress.get("done").getAsLong();
        return progress.get("phase").getAsString().equalsIgnoreCase(phase.name())
                && done > 0
                && done < progress.get("total").getAsLong();
    }
}
