package io.infgmc.jobs.pest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A template or an instruction file, whose first line names its kind and its marker.
 *
 * @param body the further lines, with a character for each byte: a model's files may be in any encoding, and columns count bytes
 */
record MarkedFile(InputFile file, boolean isTemplate, char marker, String body) {
    private static final Pattern HEADER = Pattern.compile(
            "(?i)(?:\u00ef\u00bb\u00bf)?[ \\t]*[pj]([ti])f[ \\t]+([!-~&&[^a-z0-9]])[ \\t]*(?:\\r\\n?|\\n|\\z)");

    static MarkedFile of(InputFile file) {
        String text = new String(file.bytes(), ISO_8859_1);
        Matcher header = HEADER.matcher(text);
        if (!header.lookingAt()) {
            throw new BadInputException(
                    file.at(1) + ": a template begins with ptf, and an instruction file with pif,"
                            + " and then a blank and one marker, as in ptf ~. Correct that line, and save it as ASCII or UTF-8.");
        }
        return new MarkedFile(
                file, header.group(1).equalsIgnoreCase("t"), header.group(2).charAt(0), text.substring(header.end()));
    }

    /** A parameter's or an observation's name in the body, as the control file's are kept. */
    static String name(String written) {
        return new String(written.getBytes(ISO_8859_1), UTF_8).strip().toLowerCase(Locale.ROOT);
    }

    /** @param index of a line of the body, from 0 */
    String at(int index) {
        return file.at(index + 2);
    }

    BadInputException error(int index, String message) {
        return new BadInputException(at(index) + ": " + message);
    }
}
