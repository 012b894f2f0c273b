package io.infgmc.jobs.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.error.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file.
 *
 * @param guessed whether the file is in a code page that nobody named, so that characters beyond ASCII may be wrong
 */
record Decoded(String text, boolean guessed) {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String DOS_END_OF_FILE = "\u001a";

    /** UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    private static final Map<String, String> SIGNATURES = Map.of(
            "PK\u0003\u0004", "a spreadsheet or a zip archive",
            "\u00d0\u00cf\u0011\u00e0", "an Excel workbook",
            "\u001f\u008b", "compressed with gzip",
            "\u0093NUMPY", "a NumPy array",
            "{\\rtf", "rich text");

    /** A byte-order mark decides; without one, UTF-16, the given code page, UTF-8 and Windows-1252 are tried in turn. */
    static Decoded of(InputFile file, @Nullable Charset codePage) {
        byte[] bytes = file.bytes();
        String start = new String(bytes, 0, Math.min(bytes.length, 256), ISO_8859_1);
        SIGNATURES.forEach((signature, kind) -> {
            if (start.startsWith(signature)) {
                throw new BadInputException(file.name() + " is " + kind + ". Save it as plain text, such as CSV.");
            }
        });
        Optional<Charset> known = marked(bytes).or(() -> unmarkedUtf16(start)).or(() -> Optional.ofNullable(codePage));
        Optional<String> text = strictly(bytes, known.orElse(UTF_8));
        if (text.isEmpty() && known.isPresent()) {
            throw new BadInputException(file.name() + " is not valid " + known.get() + ". Save it again as UTF-8.");
        }
        return new Decoded(cleaned(file, text.orElseGet(() -> new String(bytes, WESTERN))), text.isEmpty());
    }

    private static Optional<Charset> marked(byte[] bytes) {
        return MARKS.stream()
                .filter(mark -> bytes.length >= mark.length()
                        && IntStream.range(0, mark.length()).allMatch(i -> (bytes[i] & 0xff) == mark.get(i)))
                .findFirst()
                .map(mark -> Charset.forName(mark.getCharsetName()));
    }

    /** In UTF-16 every other byte of ASCII text is zero. */
    private static Optional<Charset> unmarkedUtf16(String start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= start.length() / 4) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        if (charset.equals(UTF_8) && IntStream.range(0, bytes.length).allMatch(i -> bytes[i] >= 0)) {
            // A decoder would take two more bytes for each character of a large matrix.
            return Optional.of(new String(bytes, UTF_8));
        }
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static String cleaned(InputFile file, String text) {
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(
                    file.name() + " holds zero bytes, so it is binary or damaged. Save it as text.");
        }
        // Files that were joined keep their marks in mid-text.
        String unmarked = text.replace("\ufeff", "");
        return unmarked.endsWith(DOS_END_OF_FILE) ? unmarked.substring(0, unmarked.length() - 1) : unmarked;
    }
}
