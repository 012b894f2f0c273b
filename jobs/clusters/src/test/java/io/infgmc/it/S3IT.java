package io.infgmc.it;

import static io.infgmc.it.Trial.Method.MCMC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Requirements;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** S3A against a MinIO server on loopback. The client has its endpoint, region and keys, and so asks no other host. */
@Tag("s3")
class S3IT {
    private static final String USER = "tester";
    private static final String PASSWORD = "only-for-this-test";

    private static Running server;
    private static Map<String, String> options;

    @TempDir
    private Path home;

    @BeforeAll
    static void start(@TempDir Path data) throws Exception {
        Requirements.requireTool("Needs minio on the PATH", "minio", "--version");
        Files.createDirectories(data.resolve("store/runs"));
        String address = "127.0.0.1:" + freePort();
        server = Command.of("minio", "server", data.resolve("store"), "--address", address)
                .with("--certs-dir", data.resolve("certs"))
                .env("MINIO_ROOT_USER", USER)
                .env("MINIO_ROOT_PASSWORD", PASSWORD)
                .env("MINIO_BROWSER", "off")
                .env("MINIO_UPDATE", "off")
                .start();
        server.awaitThat(() -> (Files.readString(server.out()) + Files.readString(server.err())).contains("API:"));
        options = Map.of(
                "fs.s3a.endpoint",
                "http://" + address,
                "fs.s3a.endpoint.region",
                "us-east-1",
                "fs.s3a.path.style.access",
                "true",
                "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "fs.s3a.access.key",
                USER,
                "fs.s3a.secret.key",
                PASSWORD);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @AfterAll
    static void stop() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void aRunAndItsExtensionGiveTheLocalDraws() throws Exception {
        RemoteRun run = new RemoteRun(Trial.in(home, MCMC), "s3a://runs/extended", options);
        infgmc(run.arguments()).with("--set", "sampler.draws=105").run().succeeded();
        infgmc(run.arguments()).run().succeeded();

        run.assertSameDrawsAsAtHome();
        assertThat(infgmc("summary", run.uri())
                        .with(run.conf())
                        .run()
                        .succeeded()
                        .out())
                .contains("4 chains of 120 draws");
    }

    @Test
    void aPausedDriverIsFenced() throws Exception {
        new RemoteRun(Trial.in(home, MCMC), "s3a://runs/paused", options).assertAPausedDriverIsFenced(classPath());
    }

    @Test
    void aFileThatIsBeingReplacedIsAlwaysWhole() throws Exception {
        Overwrites.assertEveryReadIsWhole(Folder.of("s3a://runs/replaced", options));
    }

    @Test
    void aWriteThatFailsOrIsNotWantedLeavesTheOldFile() throws Exception {
        Folder folder = Folder.of("s3a://runs/kept", options);
        folder.writeText("file", "old");

        assertThatThrownBy(() -> folder.write("file", out -> {
                    out.write('n');
                    throw new IOException("half way");
                }))
                .hasMessageContaining("half way");
        folder.writeIf(() -> false, Map.of("file", out -> out.write('n')));

        assertThat(folder.readText("file")).isEqualTo("old");
    }

    /** With S3A's jars, which are on this JVM's class path. */
    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> jar.matches(".*(hadoop-aws|software.amazon|wildfly).*"))
                .collect(Collectors.joining(File.pathSeparator, Build.MODEL_JAR + File.pathSeparator, ""));
    }

    private static Command infgmc(Object... words) {
        return Command.infgmc(words).env("INFGMC_CLASSPATH", classPath());
    }
}
