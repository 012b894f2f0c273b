package io.infgmc.jobs.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Wording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A place in a Gmsh file, from which numbers are read as text or as binary. Even a binary file has parts in text. */
final class GmshInput {
    private static final String SAVE_AGAIN = "Save the mesh again from Gmsh.";
    private static final int LONGEST_WORD = 400;
    private static final int MOST_DIGITS = 18;

    private final InputFile file;
    private final byte[] bytes;
    private final ByteBuffer buffer;
    private int at;
    private boolean binary;
    private int sizeBytes;

    GmshInput(InputFile file) {
        this.file = file;
        bytes = file.bytes();
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        at = holds("\u00ef\u00bb\u00bf") ? 3 : 0;
    }

    /** Reads the binary 1 that shows the order of bytes. */
    void beginBinary(int bytesOfSize) {
        binary = true;
        sizeBytes = bytesOfSize;
        endLine();
        int one = integer();
        if (Integer.reverseBytes(one) == 1) {
            buffer.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw damaged("its binary data do not begin with 1");
        }
    }

    boolean isBinary() {
        return binary;
    }

    boolean hasMore() {
        while (at < bytes.length && isBlank(bytes[at])) {
            at++;
        }
        return at < bytes.length;
    }

    private static boolean isBlank(byte character) {
        return character >= 0 && character <= ' ';
    }

    String word() {
        if (!hasMore()) {
            throw cutShort();
        }
        int from = at;
        while (at < bytes.length && !isBlank(bytes[at]) && at - from < LONGEST_WORD) {
            at++;
        }
        return new String(bytes, from, at - from, ISO_8859_1);
    }

    /** The rest of the line, in the encoding that its bytes show. */
    String restOfLine() {
        int from = at;
        endLine();
        return new InputFile(file.name(), Arrays.copyOfRange(bytes, from, at))
                .text()
                .strip();
    }

    void endLine() {
        while (at < bytes.length && bytes[at] != '\n' && (binary || bytes[at] != '\r')) {
            at++;
        }
        at = Math.min(at + 1, bytes.length);
    }

    /** A whole number that is text in every file. */
    long written() {
        if (!hasMore()) {
            throw cutShort();
        }
        int from = at;
        boolean negative = bytes[at] == '-';
        int firstDigit = negative ? ++at : at;
        long value = 0;
        while (at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9') {
            value = 10 * value + (bytes[at++] - '0');
        }
        if (at == firstDigit || at - firstDigit > MOST_DIGITS || (at < bytes.length && !isBlank(bytes[at]))) {
            at = from;
            throw unexpected(word(), "a whole number");
        }
        return negative ? -value : value;
    }

    int integer() {
        long value = binary ? buffer.getInt(take(Integer.BYTES)) : written();
        if (value != (int) value) {
            throw damaged("the number " + value + " is out of range");
        }
        return (int) value;
    }

    /** What the format calls a {@code size_t}. */
    long size() {
        if (!binary) {
            return written();
        }
        return sizeBytes == Long.BYTES ? buffer.getLong(take(Long.BYTES)) : buffer.getInt(take(Integer.BYTES));
    }

    double real() {
        if (binary) {
            return buffer.getDouble(take(Double.BYTES));
        }
        String word = word();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw unexpected(word, "a number");
        }
    }

    void skipReals(int count) {
        for (int i = 0; i < count; i++) {
            if (binary) {
                take(Double.BYTES);
            } else {
                word();
            }
        }
    }

    /** A declared number of items, which is not believed if the rest of the file could not hold them. */
    int count(long declared) {
        if (declared < 0 || declared > bytes.length - at) {
            throw error("the file declares " + declared + " items here, more than it holds, so it is cut short or"
                    + " damaged. " + SAVE_AGAIN);
        }
        return (int) declared;
    }

    private int take(int length) {
        if (length > bytes.length - at) {
            throw cutShort();
        }
        at += length;
        return at - length;
    }

    void endSection(String section) {
        String word = word();
        if (!word.equals(endOf(section))) {
            throw unexpected(word, endOf(section));
        }
    }

    void skipSection(String section) {
        String end = endOf(section);
        while (at < bytes.length && !holds(end)) {
            at++;
        }
        take(end.length());
    }

    private static String endOf(String section) {
        return "$End" + section.substring(1);
    }

    private boolean holds(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (at + i >= bytes.length || bytes[at + i] != (byte) text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    BadInputException unexpected(String found, String expected) {
        return at == bytes.length && !found.startsWith("$")
                ? cutShort()
                : damaged("it has " + Wording.quote(found) + " where " + expected + " should be");
    }

    BadInputException damaged(String sign) {
        return error("the file is damaged: " + sign + ". " + SAVE_AGAIN);
    }

    private BadInputException cutShort() {
        return new BadInputException(file.name() + " is cut short. Copy it again, or save the mesh again from Gmsh.");
    }

    BadInputException error(String message) {
        int line = 1;
        for (int i = 0; i < at; i++) {
            line += bytes[i] == '\n' ? 1 : 0;
        }
        return new BadInputException((binary ? file.name() + ", byte " + at : file.at(line)) + ": " + message);
    }
}
