package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where Spark runs, by its master URL. */
record Master(String url) {
    static final Master ALL_CORES = new Master("local[*]");

    private static final Pattern LOCAL = Pattern.compile("local(?:\\[([1-9]\\d{0,5}|\\*)(\\s*,\\s*[1-9]\\d{0,5})?])?");
    private static final String ADDRESS = "(?:[\\w.-]+|\\[[\\p{XDigit}:]+]):\\d{1,5}";
    private static final Pattern STANDALONE = Pattern.compile("spark://" + ADDRESS + "(?:," + ADDRESS + ")*");
    private static final int CONNECT_MILLIS = 5000;

    /** A master that the embedded Spark can use. */
    static Master parse(String url) {
        var master = new Master(url);
        if (!master.isLocal() && !master.isStandalone()) {
            throw new BadInputException("--master " + url + " is not local[N] or spark://HOST:PORT."
                    + " For YARN or Kubernetes, give the master to spark-submit.");
        }
        return master;
    }

    boolean isLocal() {
        return LOCAL.matcher(url).matches();
    }

    private boolean isStandalone() {
        return STANDALONE.matcher(url).matches();
    }

    /** Whether every executor is on this machine, so that the driver need listen on loopback only. */
    boolean isOnLoopback() {
        return isLocal() || url.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+");
    }

    /** How many tasks run at once in this JVM; empty on a cluster. */
    OptionalInt localThreads() {
        Matcher local = LOCAL.matcher(url);
        if (!local.matches()) {
            return OptionalInt.empty();
        }
        String threads = local.group(1) == null ? "1" : local.group(1);
        return OptionalInt.of(
                threads.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads));
    }

    /** Local Spark never tries a task again, unless the URL itself says how often. */
    Master withAttempts(String attempts) {
        Matcher local = LOCAL.matcher(url);
        return local.matches() && local.group(2) == null
                ? new Master("local[" + localThreads().getAsInt() + "," + attempts + "]")
                : this;
    }

    /** Spark would wait a minute for a master that is not there, and then fail obscurely. */
    void requireReachable() {
        if (isStandalone() && addresses().stream().noneMatch(Master::answers)) {
            throw new BadInputException("No Spark master answers at " + url + ". Check the URL, or start the cluster.");
        }
    }

    private List<URI> addresses() {
        return Arrays.stream(url.substring("spark://".length()).split(",", -1))
                .map(address -> URI.create("spark://" + address))
                .toList();
    }

    private static boolean answers(URI address) {
        try (var socket = new Socket()) {
            socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), CONNECT_MILLIS);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
