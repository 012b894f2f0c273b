package io.infgmc.model.umbridge;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Shares servers between the threads of a JVM. A request goes to the least busy one, and waits if all are at their
 * limit. One that has failed rests while others work, for twice as long after each failure in a row.
 */
final class ServerPool {
    private static final Map<Key, ServerPool> POOLS = new ConcurrentHashMap<>();
    private static final int MAX_DOUBLINGS = 10;

    private record Key(List<String> urls, int limit) {}

    /** The pool's lock guards its counts. */
    static final class Server {
        private final String url;
        private int busy;
        private int failures;
        private long failedAt;

        private Server(String url) {
            this.url = url;
        }

        String url() {
            return url;
        }

        private boolean isResting() {
            return failures > 0 && System.nanoTime() - failedAt < TimeUnit.SECONDS.toNanos(1L << failures);
        }
    }

    private final List<Server> servers;
    private final int limit;

    private ServerPool(Key key) {
        servers = key.urls().stream().map(Server::new).toList();
        limit = key.limit();
    }

    static ServerPool of(Access access) {
        return POOLS.computeIfAbsent(new Key(access.urls(), access.concurrency()), ServerPool::new);
    }

    /** Takes a place at a server other than those tried, of which there must be one. */
    synchronized Server acquire(Set<Server> tried) throws InterruptedException {
        while (true) {
            List<Server> untried =
                    servers.stream().filter(server -> !tried.contains(server)).toList();
            List<Server> awake =
                    untried.stream().filter(server -> !server.isResting()).toList();
            Optional<Server> free = (awake.isEmpty() ? untried : awake)
                    .stream().filter(server -> server.busy < limit).min(Comparator.comparingInt(server -> server.busy));
            if (free.isPresent()) {
                free.get().busy++;
                return free.get();
            }
            wait();
        }
    }

    synchronized void release(Server server, boolean failed) {
        server.busy--;
        server.failures = failed ? Math.min(server.failures + 1, MAX_DOUBLINGS) : 0;
        server.failedAt = System.nanoTime();
        notifyAll();
    }
}
