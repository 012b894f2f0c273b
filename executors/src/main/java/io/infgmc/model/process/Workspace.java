package io.infgmc.model.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's private folder, and the program that runs in it. The program is started by {@code keeper.bash}, which kills it
 * and removes the folder as soon as its pipe from this JVM closes. Unlike a shutdown hook, that works after {@code kill -9}.
 */
final class Workspace implements AutoCloseable {
    static final String WORK = "work";
    static final String OUTPUT = "output.txt";

    private static final int KEEPER_LOST = -1;
    private static final int PATIENCE_SECONDS = 20;
    private static final int TAIL_BYTES = 4000;
    private static final int TAIL_LINES = 15;

    /** Every core has a solver of its own, and sums that are split over threads need not repeat. The user's values win. */
    private static final Map<String, String> DEFAULT_ENVIRONMENT = Map.of(
            "OMP_NUM_THREADS", "1",
            "PYTHONHASHSEED", "0");

    private final Path home;
    private final PrivateCopy copy;
    private final BlockingQueue<Integer> statuses = new LinkedBlockingQueue<>();
    private @Nullable Process keeper;

    Workspace(Bundle files, Supervision supervision) throws IOException {
        home = Files.createTempDirectory(Files.createDirectories(supervision.scratchFolder()), "infgmc-solver-");
        copy = new PrivateCopy(files, folder());
    }

    /** Where the program runs. */
    Path folder() {
        return home.resolve(WORK);
    }

    /** A place for a file of our own, out of the program's way. */
    Path aside(String name) {
        return home.resolve(name);
    }

    /** Puts a resource of this package {@link #aside}. */
    Path install(String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(Workspace.class.getResourceAsStream(resource))) {
            return Files.write(aside(resource), in.readAllBytes());
        }
    }

    /** Names the program that each {@link #start} runs. */
    void prepare(List<String> command) throws IOException {
        // With -p, bash reads no start-up file and takes no options from the environment.
        List<String> words =
                new ArrayList<>(List.of("bash", "-p", install("keeper.bash").toString(), home.toString()));
        words.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
        DEFAULT_ENVIRONMENT.forEach(builder.environment()::putIfAbsent);
        Process started = builder.start();
        keeper = started;
        Thread listener = new Thread(() -> listen(started), "infgmc-solver-status");
        listener.setDaemon(true);
        listener.start();
    }

    private void listen(Process from) {
        try (BufferedReader lines = from.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                statuses.add(Integer.valueOf(line));
            }
        } catch (IOException | NumberFormatException expected) {
            // Either way nothing more will come.
        }
        statuses.add(KEEPER_LOST);
    }

    /** Puts the folder back as it was given, and forgets what was printed. */
    void reset() throws IOException {
        copy.reset();
        Files.deleteIfExists(aside(OUTPUT));
    }

    void start() throws IOException {
        var pipe = Objects.requireNonNull(keeper).getOutputStream();
        pipe.write('\n');
        pipe.flush();
    }

    /** The program's exit status, if it ends before this {@link System#nanoTime}. */
    OptionalInt awaitExit(long deadline) throws Fault, InterruptedException {
        Integer status = statuses.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (status != null && status == KEEPER_LOST) {
            throw Fault.outage("lost the bash process that watched over it", "See what killed that.");
        }
        return status == null ? OptionalInt.empty() : OptionalInt.of(status);
    }

    /** The last whole lines that the program printed. */
    String lastOutput() {
        try (RandomAccessFile file = new RandomAccessFile(aside(OUTPUT).toFile(), "r")) {
            long from = Math.max(0, file.length() - TAIL_BYTES);
            byte[] tail = new byte[TAIL_BYTES];
            file.seek(from);
            List<String> lines = new String(tail, 0, Math.max(0, file.read(tail)), UTF_8)
                    .lines()
                    .skip(from > 0 ? 1 : 0)
                    .filter(line -> !line.isBlank())
                    .map(line -> line.replaceAll("[\\p{Cc}&&[^\\t]]", "?")
                            .replaceFirst("^.*keeper\\.bash: line \\d+: (exec: )?", ""))
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
        } catch (IOException e) {
            return "";
        }
    }

    /** Returns once the program and its children are killed, and the folder is gone. */
    @Override
    public void close() {
        Process ending = keeper;
        if (ending == null) {
            removeUnwatched();
            return;
        }
        try {
            ending.getOutputStream().close();
        } catch (IOException expected) {
            // The keeper has ended already.
        }
        // A cancelled task must wait too, so this takes no notice of interrupts.
        ending.onExit()
                .completeOnTimeout(ending, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private void removeUnwatched() {
        try (Stream<Path> own = Files.list(home)) {
            Stream.concat(own, Stream.of(home)).forEach(path -> path.toFile().delete());
        } catch (IOException expected) {
            // What is left is a few bytes in a temporary folder.
        }
    }
}
