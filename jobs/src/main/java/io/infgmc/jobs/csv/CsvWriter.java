package io.infgmc.jobs.csv;

import io.infgmc.store.CsvText;
import java.io.IOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Writes CSV whose numbers read back to the last bit, and whose text stays text in a spreadsheet. */
public final class CsvWriter {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final CSVFormat QUOTED =
            FORMAT.builder().setQuoteMode(QuoteMode.ALL).get();

    private final Appendable out;

    private CsvWriter(Appendable out) {
        this.out = out;
    }

    /** Writes the header. The caller flushes and closes {@code out}. */
    public static CsvWriter begin(Appendable out, List<String> header) throws IOException {
        CsvWriter writer = new CsvWriter(out);
        writer.row(header);
        return writer;
    }

    /** Writes numbers and text. NaN becomes an empty cell. */
    public void row(List<?> cells) throws IOException {
        Object[] texts = cells.stream().map(CsvWriter::format).toArray();
        boolean likeComment = texts.length > 0 && new Line(0, texts[0].toString()).isComment();
        (likeComment ? QUOTED : FORMAT).printRecord(out, texts);
    }

    private static String format(Object cell) {
        if (cell instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : number.toString();
        }
        return CsvText.guarded(cell.toString());
    }

    static String unguarded(String cell) {
        return CsvText.unguarded(cell);
    }
}
