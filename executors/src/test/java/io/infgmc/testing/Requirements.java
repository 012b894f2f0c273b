package io.infgmc.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a test needs beyond a JDK. Without it the test skips with its reason; where CI is true it fails. */
public final class Requirements {
    /** Debian's Python, which sees the python3-* packages. */
    public static final String PYTHON =
            Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

    private Requirements() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("infgmc.root"));
    }

    public static void require(boolean present, String reason) {
        if ("true".equals(System.getenv("CI"))) {
            assertTrue(present, reason);
        } else {
            assumeTrue(present, reason);
        }
    }

    /** A file of the reference material that stands beside the checkout. */
    public static Path shared(String relative) {
        Path file = root().resolveSibling("shared").resolve(relative);
        require(Files.exists(file), "Needs ../shared/" + relative);
        return file;
    }

    /** Requires that a command runs and succeeds, as a sign that a tool is installed. */
    public static void requireTool(String reason, String... probe) throws InterruptedException {
        try {
            Process process = new ProcessBuilder(probe)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            require(process.waitFor() == 0, reason);
        } catch (IOException e) {
            require(false, reason);
        }
    }
}
