package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.config.OutputLabels;
import io.infgmc.jobs.gis.Crs;
import java.util.Optional;

/** What a page calls the field, and its coordinates. Each is empty unless the {@code output} block gave it. */
record FieldLabel(String name, String units, String crs) {
    static FieldLabel of(RunFolder run, Gaps gaps) {
        OutputLabels labels = gaps.attempt("the field's name", () -> Optional.of(OutputLabels.of(run)))
                .orElse(OutputLabels.NONE);
        return new FieldLabel(
                Html.shortened(labels.name().orElse("")),
                Html.shortened(labels.units().orElse("")),
                labels.crs().map(Crs::text).orElse(""));
    }
}
