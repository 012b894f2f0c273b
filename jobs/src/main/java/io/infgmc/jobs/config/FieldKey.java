package io.infgmc.jobs.config;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.config.model.NumberOrFile;
import io.infgmc.jobs.csv.FieldChoice;
import io.infgmc.jobs.csv.FieldFile;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Unknowns;
import org.jspecify.annotations.Nullable;

/** A key that may name a field file, with the key that chooses the file's column. */
enum FieldKey {
    MEAN("prior.mean", "prior.mean-column", "mean"),
    SD("prior.sd", "prior.sd-column", "sd"),
    START(SamplerSection.START_FILE, SamplerSection.START_COLUMN, null),
    TRUTH(DataSection.TRUTH, DataSection.TRUTH_COLUMN, null);

    final String key;
    final String columnKey;
    private final @Nullable String usualColumn;

    FieldKey(String key, String columnKey, @Nullable String usualColumn) {
        this.key = key;
        this.columnKey = columnKey;
        this.usualColumn = usualColumn;
    }

    boolean namesFile(Values values) {
        boolean namesFile = isFileName(values);
        if (!namesFile && values.has(columnKey)) {
            throw values.error(
                    columnKey, "chooses a column, but " + key + " names no file. Name one, or remove this key.");
        }
        return namesFile;
    }

    /** The mean and the sd may be numbers too. */
    private boolean isFileName(Values values) {
        return (this == START || this == TRUTH) ? values.has(key) : NumberOrFile.namesFile(values, key);
    }

    InputFile file(Values values) {
        return values.file(key, InputFile.Limit.TABLE);
    }

    FieldChoice choice(Values values) {
        return FieldChoice.byKey(columnKey, values.has(columnKey) ? values.text(columnKey) : null, usualColumn);
    }

    /** The field in node order. The truth is only shown, so it may come on another grid. */
    double[] read(Values values, Unknowns unknowns) {
        return this == TRUTH
                ? FieldFile.readPicture(file(values), choice(values), unknowns, values.transcript()::warn)
                : FieldFile.read(file(values), choice(values), unknowns, values.transcript()::warn);
    }
}
