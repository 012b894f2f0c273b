package io.infgmc.store;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Names the array of an unknown number, which is a folder, after its key. */
final class ArrayNames {
    /** What a file system, Hadoop or Zarr refuses or reads as a separator, and the sign of an escape. */
    private static final String RESERVED = "/\\:*?\"<>|%";

    /** File systems take 255 bytes, and a name that is cut needs some for its number. */
    private static final int MOST_BYTES = 240;

    private ArrayNames() {}

    /** The key, with {@code %} and two hexadecimal digits for each character that cannot stand in a name. */
    static String of(String key, int index) {
        StringBuilder name = new StringBuilder();
        int bytes = 0;
        for (int character : key.codePoints().toArray()) {
            String part = character < ' ' || character == 0x7f || RESERVED.indexOf(character) >= 0
                    ? String.format(Locale.ROOT, "%%%02X", character)
                    : Character.toString(character);
            bytes += part.getBytes(StandardCharsets.UTF_8).length;
            if (bytes > MOST_BYTES) {
                return name + "%~" + index;
            }
            name.append(part);
        }
        return name.toString();
    }
}
