package io.infgmc.jobs.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The tags of one image in a little-endian TIFF file. */
final class TiffDirectory {
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;
    private static final int HEADER_BYTES = 8;
    private static final int ENTRY_BYTES = 12;

    private record Entry(int type, int count, byte[] data) {
        boolean isInline() {
            return data.length <= Integer.BYTES;
        }

        /** Whatever follows begins on a whole double. */
        int bytesOutside() {
            return isInline() ? 0 : padded(data.length);
        }
    }

    private final Map<Integer, Entry> entries = new TreeMap<>();

    static ByteBuffer over(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int padded(int bytes) {
        return (bytes + Double.BYTES - 1) / Double.BYTES * Double.BYTES;
    }

    void shorts(int tag, int... values) {
        byte[] data = new byte[Short.BYTES * values.length];
        ByteBuffer buffer = over(data);
        Arrays.stream(values).forEach(value -> buffer.putShort((short) value));
        entries.put(tag, new Entry(SHORT, values.length, data));
    }

    void longs(int tag, int... values) {
        byte[] data = new byte[Integer.BYTES * values.length];
        over(data).asIntBuffer().put(values);
        entries.put(tag, new Entry(LONG, values.length, data));
    }

    void doubles(int tag, double... values) {
        byte[] data = new byte[Double.BYTES * values.length];
        over(data).asDoubleBuffer().put(values);
        entries.put(tag, new Entry(DOUBLE, values.length, data));
    }

    void text(int tag, String text) {
        byte[] data = (text + '\0').getBytes(UTF_8);
        entries.put(tag, new Entry(ASCII, data.length, data));
    }

    private int endOfEntries() {
        return padded(HEADER_BYTES + Short.BYTES + ENTRY_BYTES * entries.size() + Integer.BYTES);
    }

    /** The length of {@link #head}. */
    int size() {
        return endOfEntries()
                + entries.values().stream().mapToInt(Entry::bytesOutside).sum();
    }

    /** All of the file that comes before the pixels. */
    byte[] head() {
        byte[] bytes = new byte[size()];
        ByteBuffer head = over(bytes);
        head.put(new byte[] {'I', 'I', 42, 0}).putInt(HEADER_BYTES).putShort((short) entries.size());
        int offset = endOfEntries();
        for (Map.Entry<Integer, Entry> tagged : entries.entrySet()) {
            Entry entry = tagged.getValue();
            head.putShort(tagged.getKey().shortValue())
                    .putShort((short) entry.type)
                    .putInt(entry.count);
            if (entry.isInline()) {
                head.put(Arrays.copyOf(entry.data, Integer.BYTES));
            } else {
                head.putInt(offset).put(offset, entry.data);
                offset += entry.bytesOutside();
            }
        }
        return bytes;
    }
}
