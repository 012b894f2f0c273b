package io.infgmc.jobs.export;

import io.infgmc.diagnostics.Marginal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns the rows of {@code summary.csv} into fields. */
public final class NodeFigures {
    private NodeFigures() {}

    /** Each figure over all rows, under its column's name and in the columns' order. */
    public static Map<String, double[]> of(List<Marginal> rows) {
        Map<String, double[]> fields = new LinkedHashMap<>();
        fields.put("mean", rows.stream().mapToDouble(Marginal::mean).toArray());
        fields.put("sd", rows.stream().mapToDouble(Marginal::sd).toArray());
        fields.put("mcse_mean", rows.stream().mapToDouble(Marginal::mcseMean).toArray());
        fields.put("q5", rows.stream().mapToDouble(Marginal::q5).toArray());
        fields.put("q50", rows.stream().mapToDouble(Marginal::q50).toArray());
        fields.put("q95", rows.stream().mapToDouble(Marginal::q95).toArray());
        fields.put("ess_bulk", rows.stream().mapToDouble(Marginal::essBulk).toArray());
        fields.put("ess_tail", rows.stream().mapToDouble(Marginal::essTail).toArray());
        fields.put("r_hat", rows.stream().mapToDouble(Marginal::rHat).toArray());
        return fields;
    }
}
