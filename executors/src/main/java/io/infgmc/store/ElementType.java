package io.infgmc.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The types of stored numbers. In memory all are doubles. */
enum ElementType {
    FLOAT("<f8", 8),
    INTEGER("<i8", 8),
    BOOLEAN("|b1", 1);

    private final String dtype;
    private final int bytes;

    ElementType(String dtype, int bytes) {
        this.dtype = dtype;
        this.bytes = bytes;
    }

    static ByteBuffer littleEndian(byte[] array) {
        return ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** NumPy's name for it. */
    String dtype() {
        return dtype;
    }

    int bytes() {
        return bytes;
    }

    /** Stores values from an element of the array on. */
    void encode(double[] values, byte[] array, int firstElement) {
        ByteBuffer buffer = littleEndian(array).position(firstElement * bytes);
        if (this == FLOAT) {
            buffer.asDoubleBuffer().put(values);
            return;
        }
        for (double value : values) {
            if (this == INTEGER) {
                buffer.putLong((long) value);
            } else {
                buffer.put((byte) value);
            }
        }
    }

    double[] decode(byte[] array, int firstElement, int count) {
        ByteBuffer buffer = littleEndian(array).position(firstElement * bytes);
        double[] values = new double[count];
        if (this == FLOAT) {
            buffer.asDoubleBuffer().get(values);
            return values;
        }
        for (int i = 0; i < count; i++) {
            values[i] = this == INTEGER ? (double) buffer.getLong() : buffer.get();
        }
        return values;
    }
}
