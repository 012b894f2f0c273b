package io.infgmc.jobs.config;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.BoundModel;
import io.infgmc.jobs.config.model.Returns;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a configuration says before anything is measured: the model, the prior, the sensors and their noise. */
public final class SimulationSetup {
    private final DataSection data;
    private final Problem problem;
    private final Unknowns unknowns;
    private final long seed;
    private final List<String> warnings;

    private SimulationSetup(Values values) {
        seed = new SamplerSection(values).settings().seed();
        if (Returns.read(values) != Returns.OBSERVATIONS) {
            throw values.invalid(Returns.KEY, "Only a model that returns observations has data to simulate.");
        }
        Posed read = Posed.read(values);
        data = read.data();
        BoundModel bound = read.bound();
        unknowns = read.unknowns();
        problem = Problem.of(
                bound.model(), read.prior(), data.planned(bound.model().outputs()));
        UnknownPlaces.requireRead(values);
        values.requireRead(key -> key.startsWith("model.") || key.startsWith("prior."), Keys::governorOf);
        warnings = values.transcript().warnings();
    }

    /** Needs no values in the data file, and no data file at all unless it places the model's sensors. */
    public static SimulationSetup load(Path configuration, List<String> overrides) {
        return Heap.within(() -> new SimulationSetup(new Values(Document.load(configuration, overrides, Keys.RULES))));
    }

    /** The problem, with every observed value 0. */
    public Problem problem() {
        return problem;
    }

    /** What a field file is matched to. */
    public Unknowns unknowns() {
        return unknowns;
    }

    public long seed() {
        return seed;
    }

    /** What the user should hear about the input, though it is no error. */
    public List<String> warnings() {
        return warnings;
    }

    /** Writes a data file for this simulation. */
    public void writeData(Appendable out, double[] observed) throws IOException {
        data.write(out, observed);
    }
}
