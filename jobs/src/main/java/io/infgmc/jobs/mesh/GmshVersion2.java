package io.infgmc.jobs.mesh;

/** The sections of version 2.2, where each element carries its group, and one in two groups is written twice. */
final class GmshVersion2 {
    private final GmshInput input;
    private final GmshContent content;

    GmshVersion2(GmshInput input, GmshContent content) {
        this.input = input;
        this.content = content;
    }

    /** Reads the section, if it is one that matters. */
    boolean read(String section) {
        switch (section) {
            case "$Nodes" -> readNodes(false);
            case "$ParametricNodes" -> readNodes(true);
            case "$Elements" -> readElements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readNodes(boolean parametric) {
        int count = content.expectNodes(input.written());
        input.endLine();
        for (int node = 0; node < count; node++) {
            content.readNode(input.integer());
            if (parametric) {
                int dimension = input.integer();
                input.integer();
                input.skipReals(dimension == 3 ? 0 : dimension);
            }
        }
    }

    private void readElements() {
        int left = content.expectElements(input.written());
        input.endLine();
        while (left > 0) {
            if (input.isBinary()) {
                ElementType type = content.type(input.integer());
                int count = input.count(input.integer());
                int tags = input.count(input.integer());
                if (count > left) {
                    throw input.damaged("it has more elements than it declares");
                }
                for (int element = 0; element < count; element++) {
                    input.integer();
                    readElement(type, tags);
                }
                left -= count;
            } else {
                input.written();
                readElement(content.type(input.integer()), input.count(input.integer()));
                left--;
            }
        }
    }

    private void readElement(ElementType type, int tags) {
        int group = tags > 0 ? input.integer() : 0;
        for (int tag = 1; tag < tags; tag++) {
            input.integer();
        }
        content.readElement(type, input::integer, Math.abs(group));
    }
}
