package io.infgmc.jobs.config.model;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValueFactory;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.umbridge.UmBridge;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** {@code model.type = umbridge}. */
final class UmBridgeBinding implements Binding {
    private static final String URL = "model.url";
    private static final String CONCURRENCY = "model.concurrency";
    private static final String TIMEOUT = "model.timeout";
    private static final String RETRIES = "model.retries";
    private static final String NAME = "model.name";
    private static final String CONFIG = "model.config";
    private static final String ON_ERROR = "model.on-error";

    /** The keys that say how to reach the model, and nothing of what it computes. */
    static final List<String> ACCESS_KEYS = List.of(URL, CONCURRENCY, TIMEOUT, RETRIES);

    @Override
    public List<String> keys() {
        return Stream.concat(ACCESS_KEYS.stream(), Stream.of(NAME, CONFIG, ON_ERROR, Returns.KEY))
                .toList();
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        List<String> urls = values.texts(URL);
        Duration timeout = timeout(values);
        UmBridge reachable = values.blame(URL, () -> UmBridge.at(urls))
                .concurrency(values.whole(CONCURRENCY, 1, 1))
                .retries(values.whole(RETRIES, 0, 5))
                .config(Transcript.json(values.block(CONFIG)))
                .rejectModelErrors(values.choice(ON_ERROR, List.of("stop", "reject"), "stop")
                        .equals("reject"));
        UmBridge timed = values.blame(TIMEOUT, () -> reachable.timeout(timeout));
        UmBridge named = values.has(NAME) ? timed.name(values.text(NAME)) : timed;
        return values.blame(URL, named::connect);
    }

    /** A bare number is seconds here, where HOCON would take it for milliseconds. */
    private static Duration timeout(Values values) {
        String text = values.text(TIMEOUT, "10 minutes");
        String withUnit = text.matches(".*\\d") ? text + " s" : text.replaceFirst("min$", "minutes");
        try {
            return ConfigValueFactory.fromAnyRef(withUnit).atKey("timeout").getDuration("timeout");
        } catch (ConfigException e) {
            throw values.invalid(TIMEOUT, "Give a time, such as 30 s, 10 minutes or 2 hours.");
        }
    }
}
