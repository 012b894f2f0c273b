package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.space.Mesh;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads Gmsh's MSH files of versions 2.2 and 4.1, text or binary. */
public final class Gmsh {
    private static final String FORMAT = "$MeshFormat";
    private static final String EXPORT = "Export the mesh from Gmsh as .msh, in version 4.1 or 2.2.";

    private Gmsh() {}

    /**
     * The mesh with every node of the file, in the file's order, and not yet checked. Its groups are the physical groups
     * of facets, in the order of their numbers, each under its name or else its number.
     */
    public static Mesh read(InputFile file, Consumer<String> warnings) {
        GmshInput input = new GmshInput(file);
        GmshContent content = new GmshContent(file.name(), input);
        Predicate<String> readSection = readFormat(file, input, content);
        while (input.hasMore()) {
            String section = input.word();
            if (!section.startsWith("$") || section.startsWith("$End")) {
                throw input.unexpected(section, "the start of a section");
            }
            input.endLine();
            if (section.equals("$PhysicalNames")) {
                readNames(input, content);
                input.endSection(section);
            } else if (readSection.test(section)) {
                input.endSection(section);
            } else {
                input.skipSection(section);
            }
        }
        return content.mesh(warnings);
    }

    /** Returns what reads a section of this version, and tells whether it knew it. */
    private static Predicate<String> readFormat(InputFile file, GmshInput input, GmshContent content) {
        String first = input.hasMore() ? input.word() : "";
        while (first.equals("$Comments")) {
            input.skipSection(first);
            first = input.word();
        }
        if (!first.equals(FORMAT)) {
            throw new BadInputException(file.name()
                    + (first.equals("$NOD")
                            ? " is in Gmsh's format of version 1. "
                            : " is not a Gmsh mesh, which begins with " + FORMAT + " in plain text. ")
                    + EXPORT);
        }
        String version = input.word();
        boolean isSecond = version.matches("2(\\.[012])?");
        if (!isSecond && !version.equals("4.1")) {
            throw input.error("version " + Wording.quote(version) + " of Gmsh's format cannot be read. " + EXPORT);
        }
        boolean binary = input.written() != 0;
        long size = input.written();
        if (binary && size != Long.BYTES && (isSecond || size != Integer.BYTES)) {
            throw input.error("binary numbers of " + size + " bytes cannot be read. Export the mesh as text.");
        }
        if (binary) {
            input.beginBinary((int) size);
        }
        input.endSection(FORMAT);
        return isSecond ? new GmshVersion2(input, content)::read : new GmshVersion4(input, content)::read;
    }

    private static void readNames(GmshInput input, GmshContent content) {
        for (int left = input.count(input.written()); left > 0; left--) {
            long dimension = input.written();
            long tag = input.written();
            String name = input.restOfLine();
            boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
            content.name((int) dimension, (int) tag, quoted ? name.substring(1, name.length() - 1) : name);
        }
    }
}
