package io.infgmc.model.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringTokenizer;

/** The program reads {@code field.txt}, which has one value a line, and writes {@code predicted.txt}: numbers between blanks. */
public record PlainExchange(int dimension, int outputs) implements Exchange {
    public static final String FIELD = "field.txt";
    public static final String PREDICTED = "predicted.txt";

    /** Far more than any format takes. */
    private static final long MOST_BYTES_PER_VALUE = 1000;

    private static final int LONGEST_QUOTE = 40;
    private static final String BLANKS = " \t\r\n\f\ufeff";

    @Override
    public List<String> outputFiles() {
        return List.of(PREDICTED);
    }

    @Override
    public void write(Path folder, double[] field) throws IOException {
        StringBuilder text = new StringBuilder();
        for (double value : field) {
            text.append(value).append('\n');
        }
        Files.writeString(folder.resolve(FIELD), text);
    }

    @Override
    public double[] read(Path folder) throws Fault, IOException {
        Path file = folder.resolve(PREDICTED);
        long size = Files.size(file);
        if (size > Math.min(Integer.MAX_VALUE / 2, MOST_BYTES_PER_VALUE * (outputs + 1000L))) {
            throw wrongCount(size + " bytes");
        }
        StringTokenizer words = new StringTokenizer(new String(Files.readAllBytes(file), UTF_8), BLANKS);
        double[] predicted = new double[words.countTokens()];
        if (predicted.length == 0) {
            throw Fault.error("left " + PREDICTED + " empty");
        }
        for (int k = 0; k < predicted.length; k++) {
            predicted[k] = number(words.nextToken(), k);
        }
        if (predicted.length != outputs) {
            throw wrongCount(predicted.length + " numbers");
        }
        return predicted;
    }

    private static double number(String word, int index) throws Fault {
        OptionalDouble value = FortranNumber.parse(word);
        if (value.isPresent()) {
            return value.getAsDouble();
        }
        String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
        String predicate =
                "wrote \"" + shown.replaceAll("\\p{Cc}", "?") + "\" as value " + (index + 1) + " of " + PREDICTED;
        // Fortran prints stars for a value that overflows its format, which depends on the field.
        throw word.contains("**")
                ? Fault.error(predicate)
                : Fault.breach(
                        predicate, "Write only numbers there, with decimal points, between blanks or line ends.");
    }

    private Fault wrongCount(String found) {
        return Fault.breach(
                "wrote " + found + " to " + PREDICTED + ", where " + outputs + " numbers are due",
                "Write one for each row of the data, in their order; or set model.outputs, if there is no data file.");
    }
}
