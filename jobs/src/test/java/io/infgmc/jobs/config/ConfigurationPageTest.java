package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.settings.Key;
import io.infgmc.testing.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ConfigurationPageTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z]+\\.[A-Za-z.-]+)` \\|([^|]*)\\|");

    /** Each key in the page's tables, with the default that it states. */
    private static Map<String, String> documented() throws IOException {
        return ROW.matcher(Files.readString(Requirements.root().resolve("docs/configuration.md")))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1),
                        row -> row.group(2).replace("`", "").strip(),
                        (first, later) -> first));
    }

    @Test
    void thePageListsEveryKeyAndNoOther() throws IOException {
        assertThat(documented().keySet()).containsExactlyInAnyOrderElementsOf(Keys.all());
    }

    @Test
    void thePageStatesTheSamplersDefaults() throws IOException {
        Map<String, String> documented = documented();
        for (Key key : Key.values()) {
            assertThat(documented.get(key.path()))
                    .as(key.path())
                    .isEqualTo(key.defaultValue().orElse(""));
        }
    }
}
