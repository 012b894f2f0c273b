package io.infgmc.jobs.config.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.infgmc.secret.KnownSecrets;
import io.infgmc.secret.Secrets;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A configuration's values as the manifest, the report and messages may show them: without secrets. */
public final class ShownValues {
    /** The input of a run that records which values came from the environment, so that a resume hides them too. */
    public static final String STORED_NAME = "from-environment.conf";

    /** The keys whose values are passed to a user's model or server, and so may be anything. */
    private static final List<String> PRIVATE =
            List.of("model.config", "model.name", "model.parameters", "model.run", "model.url");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{[^}]+}");

    private final Config actual;
    private final Config named;

    /**
     * Also keeps the secrets out of this JVM's messages from now on.
     *
     * @param named the same configuration with the names of environment variables for their values
     */
    ShownValues(Config actual, Config named) {
        this.actual = actual;
        this.named = named;
        for (String key : PRIVATE) {
            if (actual.hasPath(key)) {
                Secrets.in(Transcript.text(actual.getValue(key))).remember();
                rememberEnvironment(actual.getValue(key), namedValue(key));
            }
        }
    }

    /** Whether a key is, or is inside, one whose value may be secret. */
    public static boolean isPrivate(String key) {
        return PRIVATE.stream().anyMatch(block -> key.equals(block) || key.startsWith(block + "."));
    }

    /** For a value whose origin is not known, such as one in a manifest that release 0.1.0 wrote. */
    public static String withoutSecrets(String key, String text) {
        return (isPrivate(key) ? Secrets.in(text) : Secrets.inMessage(text)).shown();
    }

    String text(String key, ConfigValue value) {
        return withoutSecrets(key, Transcript.text(isFromEnvironment(key) ? namedValue(key) : value));
    }

    /** Adds {@link #STORED_NAME} to a run's inputs, if any value came from the environment. */
    void addTo(Map<String, byte[]> inputs) {
        String lines = PRIVATE.stream()
                .filter(this::isFromEnvironment)
                .map(key -> {
                    String shown = text(key, namedValue(key));
                    boolean scalar =
                            !(namedValue(key) instanceof ConfigObject || namedValue(key) instanceof ConfigList);
                    return key + " = " + (scalar ? ConfigUtil.quoteString(shown) : shown) + "\n";
                })
                .collect(Collectors.joining());
        if (!lines.isEmpty()) {
            inputs.put(STORED_NAME, lines.getBytes(UTF_8));
        }
    }

    private boolean isFromEnvironment(String key) {
        return PRIVATE.contains(key)
                && actual.hasPath(key)
                && !Transcript.json(actual.getValue(key)).equals(Transcript.json(namedValue(key)));
    }

    private ConfigValue namedValue(String key) {
        return named.hasPath(key) ? named.getValue(key) : ConfigValueFactory.fromAnyRef(Secrets.HIDDEN);
    }

    private static void rememberEnvironment(ConfigValue value, @Nullable ConfigValue twin) {
        if (value instanceof ConfigObject block) {
            block.forEach((name, field) ->
                    rememberEnvironment(field, twin instanceof ConfigObject other ? other.get(name) : null));
        } else if (value instanceof ConfigList list) {
            for (int k = 0; k < list.size(); k++) {
                rememberEnvironment(
                        list.get(k),
                        twin instanceof ConfigList other && other.size() == list.size() ? other.get(k) : null);
            }
        } else {
            String text = Transcript.text(value);
            String template = twin == null ? Secrets.HIDDEN : Transcript.text(twin);
            if (!text.equals(template)) {
                rememberPieces(text, template);
            }
        }
    }

    /** A message may repeat the whole of a text that was joined from pieces, or the value of one variable alone. */
    private static void rememberPieces(String text, String template) {
        KnownSecrets.add(text, Secrets.in(template).shown());
        String form = Stream.of(VARIABLE.split(template, -1))
                .map(literal -> Pattern.quote(literal).replace(Secrets.HIDDEN, "\\E.*\\Q"))
                .collect(Collectors.joining("(.*)"));
        List<String> variables =
                VARIABLE.matcher(template).results().map(MatchResult::group).toList();
        Matcher pieces = Pattern.compile(form, Pattern.DOTALL).matcher(text);
        if (pieces.matches()) {
            for (int k = 0; k < variables.size(); k++) {
                KnownSecrets.add(pieces.group(k + 1), variables.get(k));
            }
        }
    }
}
