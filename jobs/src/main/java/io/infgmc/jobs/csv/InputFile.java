package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * The bytes of a file, read once, so that what is parsed is what a run stores.
 *
 * @param name what messages call it
 */
public record InputFile(String name, byte[] bytes) {
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+[\\[{])");

    /** The size limit of each kind of file. */
    public enum Limit {
        CONFIGURATION("a configuration", 1, "make it smaller"),
        TABLE("a table", 64, "make it smaller"),
        MATRIX("a matrix", 256, "make it smaller: a Matrix Market file leaves out the zeros"),
        DRAWS("a table of draws", 256, "export one draw alone, with --chains and --draws"),
        MESH("a mesh", 1024, "use a coarser mesh"),
        OUTLINE("an outline", 64, "simplify it");

        private final String kind;
        private final int mebibytes;
        private final String cure;

        Limit(String kind, int mebibytes, String cure) {
            this.cure = cure;
            this.kind = kind;
            this.mebibytes = mebibytes;
        }

        private int bytes() {
            return mebibytes << 20;
        }

        private void require(long size, Path path) {
            if (size > bytes()) {
                throw new BadInputException(path + " is larger than " + mebibytes + " MiB, the limit for " + kind
                        + ". Check that it is the right file, or " + cure + ".");
            }
        }
    }

    public static InputFile read(Path path, Limit limit) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder. Name a file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            limit.require(Files.size(path), path);
            // A pipe has no size, so the read is bounded too.
            byte[] bytes = in.readNBytes(limit.bytes() + 1);
            limit.require(bytes.length, path);
            return new InputFile(path.toString(), bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(
                    "There is no file " + path.toAbsolutePath().normalize() + ". Check its name and folder.", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException("There is no permission to read " + path + ". Make it readable.", e);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + path + ": " + e.getMessage() + ". Check the path.", e);
        }
    }

    /** The text, in the encoding that the bytes show. */
    public String text() {
        return Decoded.of(this, null).text();
    }

    /** The ending of a file name that suits the content. */
    public String extension() {
        return MatrixMarket.holds(this) ? ".mtx" : AsciiGridReader.holds(this) ? ".asc" : ".csv";
    }

    /** The same for a file that was read as one of this kind. */
    public String extension(Limit kind) {
        return switch (kind) {
            case MESH -> ".msh";
            case OUTLINE -> isJson() ? ".geojson" : ".csv";
            default -> extension();
        };
    }

    /** Whether the text begins as a JSON object or list does. */
    public boolean isJson() {
        return JSON_START.matcher(text()).lookingAt();
    }

    /** A line of this file, as messages name it. */
    public String at(int line) {
        return name + ", line " + line;
    }

    BadInputException error(int line, String message) {
        return new BadInputException(at(line) + ": " + message);
    }
}
