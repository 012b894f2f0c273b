package io.infgmc.model.process;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;

/** Messages to and from {@code worker.py}, which describes their form. Every wait has a deadline, and can be interrupted. */
final class Connection implements Closeable {
    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    /** A reply, whose bytes hold until the next exchange. */
    record Reply(int kind, ByteBuffer body) {}

    private final SocketChannel channel;
    private final Selector selector;
    private final SelectionKey key;
    private ByteBuffer buffer = ByteBuffer.allocateDirect(0);

    Connection(SocketChannel channel) throws IOException {
        this.channel = channel;
        channel.configureBlocking(false);
        selector = Selector.open();
        key = channel.register(selector, 0);
    }

    Reply exchange(int kind, double[] vector, long deadline) throws IOException, InterruptedException {
        begin(kind, Double.BYTES * vector.length).asDoubleBuffer().put(vector);
        return exchange(deadline);
    }

    Reply exchange(int kind, byte[] bytes, long deadline) throws IOException, InterruptedException {
        begin(kind, bytes.length).put(bytes);
        return exchange(deadline);
    }

    private ByteBuffer begin(int kind, int length) {
        return cleared(HEADER_BYTES + length).putInt(kind).putInt(length);
    }

    private ByteBuffer cleared(int length) {
        if (buffer.capacity() < length) {
            buffer = ByteBuffer.allocateDirect(length).order(ByteOrder.LITTLE_ENDIAN);
        }
        return buffer.clear().limit(length);
    }

    private Reply exchange(long deadline) throws IOException, InterruptedException {
        buffer.rewind();
        while (buffer.hasRemaining()) {
            if (channel.write(buffer) == 0) {
                await(SelectionKey.OP_WRITE, deadline);
            }
        }
        ByteBuffer header = receive(HEADER_BYTES, deadline);
        int kind = header.getInt();
        return new Reply(kind, receive(header.getInt(), deadline));
    }

    private ByteBuffer receive(int length, long deadline) throws IOException, InterruptedException {
        ByteBuffer bytes = cleared(length);
        while (bytes.hasRemaining()) {
            int count = channel.read(bytes);
            if (count < 0) {
                throw new EOFException();
            }
            if (count == 0) {
                await(SelectionKey.OP_READ, deadline);
            }
        }
        return bytes.flip();
    }

    private void await(int operation, long deadline) throws IOException, InterruptedException {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            throw new SocketTimeoutException();
        }
        key.interestOps(operation);
        selector.select(ready -> {}, TimeUnit.NANOSECONDS.toMillis(left) + 1);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            selector.close();
        }
    }
}
