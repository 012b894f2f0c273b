package io.infgmc.jobs.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigUtil;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.gis.Crs;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The {@code output} block: what maps and the report call the field, and where on earth it lies. No draw depends on it. */
public record OutputLabels(Optional<String> name, Optional<String> units, Optional<Crs> crs) {
    public static final OutputLabels NONE = new OutputLabels(Optional.empty(), Optional.empty(), Optional.empty());

    /** A run's inputs never change, so labels that a resume changed stand in this file beside them. */
    public static final String CHANGED = "output.conf";

    private static final String NAME = "output.name";
    private static final String UNITS = "output.units";
    private static final String CRS = "output.crs";
    static final List<String> KEYS = List.of(NAME, UNITS, CRS);

    static OutputLabels read(Values values) {
        return new OutputLabels(
                text(values, NAME),
                text(values, UNITS),
                text(values, CRS).map(code -> values.blame(CRS, () -> Crs.parse(code))));
    }

    private static Optional<String> text(Values values, String key) {
        return values.has(key) ? Optional.of(values.text(key)) : Optional.empty();
    }

    /** A run's labels as they stand now. It needs no model, and so no server or class. */
    public static OutputLabels of(RunFolder run) {
        Folder folder = run.folder();
        try {
            return among(folder.exists(CHANGED) ? Map.of(Document.STORED_NAME, folder.read(CHANGED)) : run.inputs());
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    private static OutputLabels among(Map<String, byte[]> inputs) {
        return inputs.isEmpty() ? NONE : read(new Values(Document.restore(inputs, List.of(), Keys.RULES)));
    }

    /** Gives a run those of these labels whose keys are chosen, and leaves it its others. A failure lets go of the run. */
    public Run appliedTo(Run run, Predicate<String> chosen) {
        try {
            if (KEYS.stream().anyMatch(chosen)) {
                store(run.heldFolder(), chosen);
            }
            return run;
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }

    private void store(Folder held, Predicate<String> chosen) {
        OutputLabels own = of(RunFolder.open(held));
        String text = line(NAME, chosen.test(NAME) ? name : own.name)
                + line(UNITS, chosen.test(UNITS) ? units : own.units)
                + line(CRS, (chosen.test(CRS) ? crs : own.crs).map(system -> "EPSG:" + system.code()));
        held.writeDurably(CHANGED, out -> out.write(text.getBytes(UTF_8)));
    }

    private static String line(String key, Optional<String> value) {
        return key + " = " + value.map(ConfigUtil::quoteString).orElse("null") + "\n";
    }
}
