package io.infgmc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Runs a script, as an independent reader of what infgmc wrote. */
public final class Python {
    private Python() {}

    /** The script's standard output. It must succeed. */
    public static String run(List<String> modules, String script, Object... arguments)
            throws IOException, InterruptedException {
        Requirements.requireTool(
                "Needs Python with " + String.join(" and ", modules),
                Requirements.PYTHON,
                "-c",
                "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1].split())))",
                String.join(" ", modules));
        List<String> command = new ArrayList<>(List.of(Requirements.PYTHON, "-c", script));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("Python's exit status").isZero();
        return output;
    }
}
