package io.infgmc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** An HTTP server on loopback that can misbehave, on raw sockets so that each reply is one undelayed write. */
public final class LoopbackHttp implements AutoCloseable {
    /** A request; {@code onConnection} counts from 1. */
    public record Request(String endpoint, String body, int onConnection) {}

    /** The bytes to send, and whether to close the connection after them. */
    public record Response(String bytes, boolean close) {
        public static final Response SILENCE = new Response("", false);
        public static final Response HANG_UP = new Response("", true);

        public static Response of(int status, String body) {
            return new Response(
                    "HTTP/1.1 " + status + " X\r\nContent-Type: text/plain\r\nContent-Length: "
                            + body.getBytes(UTF_8).length + "\r\n\r\n" + body,
                    false);
        }
    }

    private final Function<Request, Response> handler;
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private ServerSocket listener;
    private Thread acceptor;
    private Socket placeholder;

    public LoopbackHttp(Function<Request, Response> handler) {
        this.handler = handler;
        start();
    }

    public synchronized String url() {
        return "http://" + address.getAddress().getHostAddress() + ":" + address.getPort();
    }

    /** Listens, after {@link #die} on the same port. */
    public synchronized void start() {
        try {
            if (placeholder != null) {
                placeholder.close();
            }
            ServerSocket socket = new ServerSocket();
            socket.setReuseAddress(true);
            socket.bind(address);
            address = (InetSocketAddress) socket.getLocalSocketAddress();
            listener = socket;
            acceptor = background(() -> accept(socket));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Drops every connection and refuses new ones, but holds the port so that nothing else answers there. */
    public synchronized void die() {
        close();
        try {
            placeholder = new Socket();
            placeholder.setReuseAddress(true);
            placeholder.bind(address);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            listener.close();
            acceptor.join();
            for (Socket connection : connections) {
                connection.close();
            }
            if (placeholder != null) {
                placeholder.close();
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Thread background(Runnable work) {
        Thread thread = new Thread(work, "loopback-http");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void accept(ServerSocket socket) {
        try {
            while (true) {
                Socket connection = socket.accept();
                connections.add(connection);
                background(() -> serve(connection));
            }
        } catch (IOException expected) {
            // The listener was closed.
        }
    }

    private void serve(Socket connection) {
        try (connection) {
            connection.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(connection.getInputStream());
            for (int count = 1; ; count++) {
                Response response = handler.apply(read(in, count));
                connection.getOutputStream().write(response.bytes().getBytes(UTF_8));
                if (response.close()) {
                    return;
                }
            }
        } catch (IOException expected) {
            // One side closed the connection.
        } finally {
            connections.remove(connection);
        }
    }

    private static Request read(InputStream in, int count) throws IOException {
        String start = line(in);
        int length = 0;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            if (header.toLowerCase(Locale.ROOT).startsWith("content-length:")) {
                length = Integer.parseInt(
                        header.substring(header.indexOf(':') + 1).strip());
            }
        }
        byte[] body = in.readNBytes(length);
        if (body.length < length) {
            throw new EOFException();
        }
        String endpoint = start.substring(start.indexOf('/') + 1, start.lastIndexOf(' '));
        return new Request(endpoint, new String(body, UTF_8), count);
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }
}
