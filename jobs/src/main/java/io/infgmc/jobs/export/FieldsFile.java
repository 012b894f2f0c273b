package io.infgmc.jobs.export;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.ClassTable;
import io.infgmc.space.Points;
import java.util.Map;
import java.util.Optional;

/** {@code fields.vtu}: the columns of {@code summary.csv} and of {@code classes.csv} on the nodes. */
public final class FieldsFile {
    public static final String NAME = "fields.vtu";

    private FieldsFile() {}

    static Map<String, double[]> figures(RunFolder run) {
        Map<String, double[]> fields = NodeFigures.of(run.marginals());
        double[][] classes = run.classes();
        for (int k = 0; k < classes.length; k++) {
            fields.put(ClassTable.column(k), classes[k]);
        }
        return fields;
    }

    /** Writes it into the folder of a finished run. */
    public static void write(RunFolder run) {
        Map<String, double[]> fields = figures(run);
        Optional<Points> nodes = run.nodes();
        run.folder().write(NAME, out -> {
            if (nodes.isPresent()) {
                Vtu.write(out, nodes.get(), fields);
            } else {
                Vtu.write(out, fields);
            }
        });
    }
}
