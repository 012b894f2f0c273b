package io.infgmc.jobs.config.model;

import com.typesafe.config.ConfigUtil;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.PointsFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.model.diffusion.BoundaryValues;
import io.infgmc.model.diffusion.DiffusionBuilder;
import java.util.List;
import java.util.stream.Stream;

/** The block {@code model.boundary} of a diffusion model, which has a block for each of the mesh's groups that it names. */
record BoundarySection(Values values, int axes) {
    static final String BLOCK = "model.boundary";
    static final List<String> KEYS = Stream.of("head", "flux", "stage", "conductance")
            .map(condition -> BLOCK + "." + Models.ANY_NAME + "." + condition)
            .toList();

    private static final Table.Columns COLUMNS = new Table.Columns(List.of("x", "y", "z", "value"), List.of());

    void addTo(DiffusionBuilder builder) {
        for (String name : values.namesUnder(BLOCK)) {
            add(name, ConfigUtil.joinPath("model", "boundary", name), builder);
        }
    }

    private void add(String name, String block, DiffusionBuilder builder) {
        String head = block + ".head";
        String flux = block + ".flux";
        String stage = block + ".stage";
        String conductance = block + ".conductance";
        List<String> given = Stream.of(head, flux, values.has(stage) ? stage : conductance)
                .filter(values::has)
                .toList();
        if (given.size() > 1) {
            throw values.error(
                    given.get(1), "and " + given.get(0) + " are both set. A boundary takes one; remove the other.");
        }
        if (values.has(head)) {
            BoundaryValues heads = read(head);
            values.blame(head, () -> builder.head(name, heads));
        } else if (values.has(flux)) {
            BoundaryValues inflows = read(flux);
            values.blame(flux, () -> builder.flux(name, inflows));
        } else if (!given.isEmpty()) {
            BoundaryValues stages = read(stage);
            BoundaryValues conductances = Distributions.positiveAt(values, conductance)
                    .map(BoundaryValues::of)
                    .orElseGet(() -> readKnown(conductance));
            values.blame(block, () -> builder.river(name, stages, conductances));
        }
    }

    private BoundaryValues read(String key) {
        return Distributions.at(values, key).map(BoundaryValues::of).orElseGet(() -> readKnown(key));
    }

    private BoundaryValues readKnown(String key) {
        if (!NumberOrFile.namesFile(values, key)) {
            return BoundaryValues.of(values.number(key));
        }
        Table table = Table.read(values.file(key, InputFile.Limit.TABLE), COLUMNS, null, values.transcript()::warn);
        Positions positions = new Positions(table, axes, values.transcript()::warn);
        return BoundaryValues.at(PointsFile.of(table, table.has("z") ? positions.axes() : 2), table.numbers("value"));
    }
}
