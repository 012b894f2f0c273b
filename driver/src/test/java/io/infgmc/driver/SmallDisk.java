package io.infgmc.driver;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk under the scheme {@code small}, which is full after a set number of bytes. */
public final class SmallDisk extends RawLocalFileSystem {
    static final AtomicLong ROOM = new AtomicLong(Long.MAX_VALUE);

    @Override
    public URI getUri() {
        return URI.create("small:///");
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {
        // Hadoop would start a process for each file.
    }

    @Override
    protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission permission)
            throws IOException {
        OutputStream file = super.createOutputStreamWithMode(path, append, permission);
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (ROOM.addAndGet(-length) < 0) {
                    throw new IOException("No space left on device");
                }
                file.write(bytes, offset, length);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }
}
