package io.infgmc.store.fs;

import io.infgmc.error.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.jspecify.annotations.Nullable;

/** A folder behind Hadoop's {@link FileSystem}. */
final class HadoopFolder extends Folder {
    private static final long serialVersionUID = 1;

    /** Makes a file appear whole, over any other, when its stream is closed. S3A has it, and renames by copying. */
    private static final String ABORTABLE_STREAM = "fs.capability.outputstream.abortable";

    private static final int[] REREAD_MILLIS = {0, 1, 2, 3, 6, 12, 25, 50, 100, 200, 400, 700};
    /** Hadoop keeps no file context, and each new one builds a client. */
    private static final Map<FileSystem, FileContext> CONTEXTS = new WeakHashMap<>();

    @FunctionalInterface
    private interface Reading {
        byte[] from(FSDataInputStream in) throws IOException;
    }

    private final String root;
    private final HashMap<String, String> options;
    private transient @Nullable FileSystem opened;

    private HadoopFolder(String root, Map<String, String> options, @Nullable String claim) {
        super(claim);
        this.root = root;
        this.options = new HashMap<>(options);
    }

    static Folder at(String uri, Map<String, String> options) {
        HadoopFolder folder = new HadoopFolder(uri.replaceFirst("(?<=[^:/])/+$", ""), options, null);
        try {
            // An executor may have another default file system than the driver.
            Path full = folder.fileSystem().makeQualified(new Path(folder.root));
            boolean gainsHost = new Path(folder.root).toUri().getAuthority() == null
                    && full.toUri().getAuthority() != null;
            return gainsHost ? new HadoopFolder(full.toString(), options, null) : folder;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    "Hadoop cannot open " + uri + ": " + e.getMessage()
                            + ". Check the URI, and that its file system's jars are on the class path.",
                    e);
        }
    }

    private FileSystem fileSystem() throws IOException {
        if (opened == null) {
            Configuration configuration = new Configuration();
            options.forEach(configuration::set);
            FileSystem found = new Path(root).getFileSystem(configuration);
            // Hadoop's .crc files would litter the Zarr store, which has checksums of its own.
            opened = found instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : found;
        }
        return opened;
    }

    private Path path(String name) {
        return new Path(root + "/" + name);
    }

    @Override
    public String location() {
        return root;
    }

    @Override
    public Optional<java.nio.file.Path> localPath() {
        return Optional.empty();
    }

    @Override
    public Folder resolve(String name) {
        return new HadoopFolder(root + "/" + name, options, null);
    }

    @Override
    Folder fencedBy(String newClaim) {
        return new HadoopFolder(root, options, newClaim);
    }

    @Override
    public boolean exists(String name) throws IOException {
        return fileSystem().exists(path(name));
    }

    @Override
    public long size(String name) throws IOException {
        return fileSystem().getFileStatus(path(name)).getLen();
    }

    @Override
    public List<String> list(String name) throws IOException {
        try {
            return Arrays.stream(fileSystem().listStatus(path(name)))
                    .map(status -> status.getPath().getName())
                    .sorted()
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    @Override
    public InputStream open(String name) throws IOException {
        return new BufferedInputStream(fileSystem().open(path(name)));
    }

    @Override
    public byte[] read(String name) throws IOException {
        return patiently(name, FSDataInputStream::readAllBytes);
    }

    @Override
    public byte[] read(String name, long offset, int length) throws IOException {
        return patiently(name, in -> {
            byte[] bytes = new byte[length];
            in.readFully(offset, bytes);
            return bytes;
        });
    }

    /**
     * A file that is being replaced is missing for a moment on some file systems. On others, a stream fails if its file
     * was replaced after it was opened, and each of S3A's streams says so with another exception.
     */
    private byte[] patiently(String name, Reading reading) throws IOException {
        for (int attempt = 0; ; attempt++) {
            boolean found = false;
            try (FSDataInputStream in = fileSystem().open(path(name))) {
                found = true;
                return reading.from(in);
            } catch (IOException e) {
                boolean mayPass = found ? !(e instanceof EOFException) : e instanceof FileNotFoundException;
                if (!mayPass || attempt == REREAD_MILLIS.length) {
                    throw e;
                }
                Pause.of(Duration.ofMillis(REREAD_MILLIS[attempt]));
            }
        }
    }

    @Override
    void remove(String name) throws IOException {
        fileSystem().delete(path(name), true);
    }

    @Override
    public long freeBytes() throws IOException {
        return fileSystem().getStatus().getRemaining();
    }

    @Override
    Draft draft(String name, String scratch, Content content, boolean durable) throws IOException {
        if (fileSystem().hasPathCapability(path(name), ABORTABLE_STREAM)) {
            FSDataOutputStream out = fileSystem().create(path(name), true);
            return Draft.written(() -> content.writeTo(out), out::close, out::abort);
        }
        return Draft.written(
                () -> create(scratch, content, durable), () -> replace(scratch, name), () -> remove(scratch));
    }

    private void create(String name, Content content, boolean durable) throws IOException {
        try (FSDataOutputStream out = fileSystem().create(path(name), true)) {
            content.writeTo(out);
            if (durable && out.hasCapability("hsync")) {
                out.hsync();
            }
        }
    }

    private void replace(String source, String target) throws IOException {
        FileSystem files = fileSystem();
        files.mkdirs(path(target).getParent());
        if (files.exists(path(target))) {
            try {
                contextOf(files).rename(path(source), path(target), Options.Rename.OVERWRITE);
                return;
            } catch (UnsupportedFileSystemException e) {
                // This file system has no rename that overwrites. A draft that was revoked must not cost the old file.
                if (files.exists(path(source))) {
                    files.delete(path(target), false);
                }
            }
        }
        if (!files.rename(path(source), path(target))) {
            throw new IOException("The file system refused to rename " + source);
        }
    }

    private static synchronized FileContext contextOf(FileSystem files) throws UnsupportedFileSystemException {
        FileContext context = CONTEXTS.get(files);
        if (context == null) {
            context = FileContext.getFileContext(files.getUri(), files.getConf());
            CONTEXTS.put(files, context);
        }
        return context;
    }
}
