package io.infgmc.model.umbridge;

import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gets a request answered by some server, or says why it cannot be. Threads may share it. */
final class Client {
    private static final long FIRST_PAUSE_MILLIS = 500;
    private static final int MAX_DOUBLINGS = 6;

    private final Access access;
    private final ServerPool pool;

    /** An evaluation that has succeeded, which tells a broken server from a bad field. */
    private volatile @Nullable String control;

    Client(Access access) {
        this.access = access;
        this.pool = ServerPool.of(access);
    }

    /**
     * Tries every server, in rounds with growing pauses between them.
     *
     * @throws ProtocolFault if a server refuses the request
     * @throws NumericalFailure if the model fails at this input, and such failures are to be rejected
     * @throws RunStoppedException if no server answers
     */
    Reply call(String endpoint, @Nullable String body) {
        try {
            for (int round = 0; ; round++) {
                Set<ServerPool.Server> tried = new HashSet<>();
                Set<String> failures = new LinkedHashSet<>();
                while (tried.size() < access.urls().size()) {
                    ServerPool.Server server = pool.acquire(tried);
                    tried.add(server);
                    boolean failed = false;
                    try {
                        return attempt(server.url(), endpoint, body);
                    } catch (IOException e) {
                        failed = true;
                        failures.add(String.valueOf(e.getMessage()));
                    } finally {
                        pool.release(server, failed);
                    }
                }
                if (round == access.retries()) {
                    throw new RunStoppedException("The model server failed, after " + round + " retries: "
                            + String.join("; ", failures) + ". Start or repair the server, then run or resume.");
                }
                Thread.sleep(FIRST_PAUSE_MILLIS << Math.min(round, MAX_DOUBLINGS));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunStoppedException("Interrupted while waiting for the model server.", e);
        }
    }

    private Reply attempt(String url, String endpoint, @Nullable String body) throws IOException, InterruptedException {
        Reply reply = Http.exchange(url + "/" + endpoint, body, access.timeout());
        if (reply.kind() == Reply.Kind.MODEL_ERROR && access.rejectsErrors()) {
            requireHealthy(url);
            reply = Http.exchange(url + "/" + endpoint, body, access.timeout());
            if (reply.kind() == Reply.Kind.MODEL_ERROR) {
                throw new NumericalFailure("The model raised an exception: " + reply + ".");
            }
        }
        return switch (reply.kind()) {
            case ANSWER -> {
                if (endpoint.equals("Evaluate")) {
                    control = body;
                }
                yield reply;
            }
            case MODEL_ERROR ->
                throw new IOException(reply + " (the model raised an exception: see the server's log; if it has no"
                        + " answer at some fields, make it return NaN there, or set model.on-error = reject)");
            case OUTAGE -> throw new IOException(reply.toString());
            case REFUSAL -> throw new ProtocolFault(reply + ".");
        };
    }

    private void requireHealthy(String url) throws IOException, InterruptedException {
        String known = control;
        if (known != null) {
            Reply reply = Http.exchange(url + "/Evaluate", known, access.timeout());
            if (reply.kind() != Reply.Kind.ANSWER) {
                throw new IOException(reply + ", at a field that the model had solved before");
            }
        }
    }
}
