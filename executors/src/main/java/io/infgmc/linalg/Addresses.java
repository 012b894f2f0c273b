package io.infgmc.linalg;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Optional;

/**
 * Guesses where an array lies, by reading a reference to it as a number. Java has no other way to ask. The guess is wrong
 * under a collector that colours its references, and zero where {@code sun.misc.Unsafe} is denied; either costs speed alone.
 */
final class Addresses {
    /** @param shift from a reference to an address, which is 3 where references are compressed to count words */
    private record Reader(Object unsafe, Method read, Long slot, int header, int shift) {
        long reference(Object object) throws ReflectiveOperationException {
            Object[] holder = {object};
            return ((Number) read.invoke(unsafe, holder, slot)).longValue();
        }
    }

    private static final Optional<Reader> READER = reader();

    private Addresses() {}

    /** The low bits of the address of the array's first element, just now. */
    static long lowBits(double[] array) {
        try {
            return READER.isEmpty() ? 0 : (READER.get().reference(array) << READER.get().shift) + READER.get().header;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("sun.misc.Unsafe answered once, but not again.", e);
        }
    }

    private static Optional<Reader> reader() {
        try {
            Class<?> type = Class.forName("sun.misc.Unsafe");
            Field instance = type.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            Object unsafe = instance.get(null);
            boolean compressed = type.getField("ARRAY_OBJECT_INDEX_SCALE").getInt(null) == Integer.BYTES;
            Method read = type.getMethod(compressed ? "getInt" : "getLong", Object.class, long.class);
            long slot = type.getField("ARRAY_OBJECT_BASE_OFFSET").getLong(null);
            int header = type.getField("ARRAY_DOUBLE_BASE_OFFSET").getInt(null);
            Reader plain = new Reader(unsafe, read, slot, header, 0);
            long bits = 0;
            for (int length = 0; length < Long.BYTES; length++) {
                bits |= plain.reference(new double[length]);
            }
            // Addresses are multiples of 8, so references that are not must count words.
            return Optional.of(bits % Long.BYTES == 0 ? plain : new Reader(unsafe, read, slot, header, 3));
        } catch (ReflectiveOperationException | RuntimeException e) {
            return Optional.empty();
        }
    }
}
