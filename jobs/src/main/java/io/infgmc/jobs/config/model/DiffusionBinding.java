package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.FieldChoice;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.NodeNames;
import io.infgmc.jobs.csv.Unknowns;
import io.infgmc.jobs.mesh.Foci;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.diffusion.DiffusionBuilder;
import io.infgmc.model.diffusion.DiffusionModel;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code model.type = diffusion}. */
final class DiffusionBinding implements Binding {
    private static final String DEGREE = "model.degree";
    private static final String RECHARGE = "model.recharge";
    private static final String RECHARGE_COLUMN = "model.recharge-column";
    private static final String STORAGE = "model.storage";

    @Override
    public List<String> keys() {
        return Stream.of(
                        MeshSection.KEYS,
                        List.of(DEGREE, RECHARGE, RECHARGE_COLUMN, STORAGE, WellsFile.KEY),
                        BoundarySection.KEYS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        int degree = Integer.parseInt(values.choice(DEGREE, List.of("1", "2"), "2"));
        Survey survey = new Survey(data, values.transcript()::warn);
        Optional<WellsFile> wells = values.has(WellsFile.KEY) ? Optional.of(WellsFile.read(values)) : Optional.empty();
        Mesh mesh = MeshSection.forSolver(
                values, () -> new Foci(wells.map(WellsFile::places).orElse(List.of()), survey.places()));
        DiffusionBuilder builder = DiffusionModel.builder(mesh).degree(degree);
        new BoundarySection(values, mesh.axes()).addTo(builder);
        if (values.has(RECHARGE)) {
            Distributions.at(values, RECHARGE)
                    .ifPresentOrElse(builder::recharge, () -> builder.recharge(recharge(values, mesh)));
        }
        if (values.has(STORAGE)) {
            Distributions.positiveAt(values, STORAGE)
                    .ifPresentOrElse(builder::storage, () -> builder.storage(values.positive(STORAGE)));
        }
        wells.ifPresent(file -> file.addTo(builder, mesh.axes()));
        survey.addTo(builder, mesh, values.has(STORAGE));
        return values.blame(Models.TYPE, builder::build);
    }

    private static double[] recharge(Values values, Mesh mesh) {
        if (!NumberOrFile.namesFile(values, RECHARGE)) {
            return new double[] {values.number(RECHARGE)};
        }
        return FieldFile.readOrInterpolate(
                values.file(RECHARGE, InputFile.Limit.TABLE),
                FieldChoice.byKey(
                        RECHARGE_COLUMN, values.has(RECHARGE_COLUMN) ? values.text(RECHARGE_COLUMN) : null, null),
                new Unknowns(mesh.vertexCount(), Points.of(mesh), NodeNames.of(List.of())),
                values.transcript()::warn);
    }
}
