package io.infgmc.model.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A Python process that holds one instance of the user's class. It talks over a socket, so what it prints does no harm. */
final class Interpreter implements Runner {
    // The kinds of request and of reply, as worker.py numbers them.
    private static final int MAKE = 0;
    private static final int FORWARD = 1;
    static final int ADJOINT = 2;
    static final int TANGENT = 3;
    private static final int ANSWER = 0;
    private static final int EXCEPTION = 1;
    private static final int BREACH = 2;

    /** Systems limit a socket's path to about 104 bytes. */
    private static final int LONGEST_SOCKET_PATH = 100;

    /** Imports can take far longer than the limit that suits a solve. */
    private static final Duration LEAST_TIME_TO_START = Duration.ofMinutes(1);

    private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(5);
    private static final String NAME_PYTHON = "Set model.python to a Python that has numpy, on every machine.";

    private final PythonClass source;
    private final Supervision supervision;
    private final Workspace workspace;
    private final double @Nullable [] expected;
    private double[] signature = {};
    private @Nullable Connection connection;
    private boolean alive;
    private double @Nullable [] solved;

    /** @param expected the {@link #signature} that the class must have, if that is known */
    Interpreter(PythonClass source, Supervision supervision, Workspace workspace, double @Nullable [] expected) {
        this.source = source;
        this.supervision = supervision;
        this.workspace = workspace;
        this.expected = expected;
    }

    /** The dimension, the outputs, and 1 or 0 for an adjoint and for a tangent. */
    double[] signature() {
        return signature;
    }

    @Override
    public void start() throws Fault, IOException, InterruptedException {
        Duration limit =
                supervision.timeout().compareTo(LEAST_TIME_TO_START) > 0 ? supervision.timeout() : LEAST_TIME_TO_START;
        long deadline = System.nanoTime() + limit.toNanos();
        Connection opened = new Connection(launch(deadline, limit));
        connection = opened;
        signature = answer(() -> opened.exchange(MAKE, source.request().getBytes(UTF_8), deadline), limit);
        if (expected != null && !Arrays.equals(signature, expected)) {
            throw Fault.breach(
                    "has other sizes or methods here than when the run started",
                    "Make them depend on its parameters and files alone.");
        }
    }

    private SocketChannel launch(long deadline, Duration limit) throws Fault, IOException, InterruptedException {
        Path near = workspace.aside("socket");
        Path spare = near.toString().getBytes(UTF_8).length > LONGEST_SOCKET_PATH
                ? Files.createTempDirectory(Path.of("/tmp"), "infgmc-")
                : null;
        Path socket = spare == null ? near : spare.resolve("socket");
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket)).configureBlocking(false);
            workspace.prepare(List.of(
                    source.python(), "-u", workspace.install("worker.py").toString(), socket.toString()));
            workspace.reset();
            workspace.start();
            SocketChannel accepted;
            while ((accepted = server.accept()) == null) {
                OptionalInt status = workspace.awaitExit(System.nanoTime() + POLL.toNanos());
                if (status.isPresent()) {
                    throw Fault.outage(
                            "could not be started by " + source.python() + " (status " + status.getAsInt() + ")",
                            NAME_PYTHON);
                }
                if (System.nanoTime() - deadline > 0) {
                    throw Fault.timeOut(limit);
                }
            }
            return accepted;
        } finally {
            if (spare != null) {
                Files.deleteIfExists(socket);
                Files.delete(spare);
            }
        }
    }

    @Override
    public double[] forward(double[] field) throws Fault, InterruptedException {
        solved = null;
        double[] predicted = ask(FORWARD, field);
        solved = field;
        return predicted;
    }

    /** The model is promised a forward solve at the same field first, which a new process has not had. */
    @SuppressWarnings("ReferenceEquality") // The very array of that solve.
    double[] derivative(int kind, double[] field, double[] vector) throws Fault, InterruptedException {
        if (solved != field) {
            forward(field);
        }
        return ask(kind, vector);
    }

    private double[] ask(int kind, double[] vector) throws Fault, InterruptedException {
        Connection open = Objects.requireNonNull(connection);
        return answer(() -> open.exchange(kind, vector, supervision.deadline()), supervision.timeout());
    }

    @FunctionalInterface
    private interface Request {
        Connection.Reply send() throws IOException, InterruptedException;
    }

    private double[] answer(Request request, Duration limit) throws Fault, InterruptedException {
        Connection.Reply reply;
        alive = false;
        try {
            reply = request.send();
        } catch (SocketTimeoutException e) {
            throw Fault.timeOut(limit);
        } catch (IOException e) {
            throw lost();
        }
        alive = true;
        if (reply.kind() == ANSWER) {
            double[] values = new double[reply.body().remaining() / Double.BYTES];
            reply.body().asDoubleBuffer().get(values);
            return values;
        }
        String text = UTF_8.decode(reply.body()).toString();
        throw switch (reply.kind()) {
            case EXCEPTION -> Fault.error("raised an exception", text);
            case BREACH -> Fault.breach("does not fit: " + text, "Correct the class, or model.class.");
            default ->
                new Fault(
                        Fault.Kind.OUTAGE,
                        "raised an exception",
                        "See that it has the memory and the modules that it needs; name your own in model.files.",
                        text);
        };
    }

    private Fault lost() throws Fault, InterruptedException {
        OptionalInt status = workspace.awaitExit(System.nanoTime() + TIME_TO_EXIT.toNanos());
        return status.isPresent()
                ? Fault.exit(status.getAsInt(), NAME_PYTHON)
                : Fault.outage("closed its connection", "Leave the descriptors that it did not open alone.");
    }

    @Override
    public boolean isAlive() {
        return alive;
    }

    /** Python then runs the model's exit handlers, which may give back a licence. */
    @Override
    public void dismiss() {
        try {
            if (connection != null) {
                connection.close();
            }
            if (alive) {
                var unused = workspace.awaitExit(System.nanoTime() + TIME_TO_EXIT.toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | Fault expected) {
            // It has ended already.
        }
    }
}
