package io.infgmc.jobs.config.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.jobs.config.Setup;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.testing.LoopbackHttp.Response;
import io.infgmc.testing.ModelServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UmBridgeBindingTest {
    @Test
    void aCoarseModelOnTheSameServerCanBeNamed(@TempDir Path home) throws IOException {
        try (ModelServer server = ModelServer.of(LinearModel.of(new double[][] {{3}}))) {
            server.behave((request, usual) -> switch (request.endpoint()) {
                case "Info" -> Response.of(200, "{\"protocolVersion\": 1.0, \"models\": [\"forward\", \"cheap\"]}");
                case "Evaluate" -> request.body().contains("cheap") ? Response.of(200, "{\"output\": [[7]]}") : usual;
                default -> usual;
            });
            Path configuration = Files.writeString(home.resolve("a.conf"), """
                    model { type = umbridge, url = "%s", name = forward, coarse = cheap, returns = log-likelihood }
                    prior { type = independent, sd = 1 }
                    """.formatted(server.url()));
            ForwardModel model = Setup.load(configuration, List.of()).problem().model();
            try (Solver fine = model.open();
                    Solver coarse = model.coarse().orElseThrow().open()) {
                assertThat(fine.evaluate(new double[] {2}).predicted()).containsExactly(6);
                assertThat(coarse.evaluate(new double[] {2}).predicted()).containsExactly(7);
            }
            assertThatThrownBy(() -> Setup.load(configuration, List.of("model.coarse=absent")))
                    .hasMessageContainingAll("model.coarse", "none named \"absent\"");
        }
    }
}
