package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.umbridge.UmBridge;
import java.time.Duration;
import java.util.List;

/** {@code model.type = umbridge}. */
final class UmBridgeBinding implements Binding {
    static final String URL = "model.url";
    static final String CONCURRENCY = "model.concurrency";
    private static final String NAME = "model.name";
    private static final String CONFIG = "model.config";

    @Override
    public List<String> keys() {
        return List.of(
                URL,
                CONCURRENCY,
                Patience.TIMEOUT,
                Patience.RETRIES,
                NAME,
                CONFIG,
                Patience.ON_ERROR,
                Returns.KEY,
                WithCoarse.KEY);
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        UmBridge servers = servers(values);
        return WithCoarse.ifNamed(
                values,
                values.blame(URL, servers::connect),
                name -> servers.name(name).connect());
    }

    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        ForwardModel model = values.blame(URL, servers(values)::connect);
        return ForecastModel.of(BoundModel.unnamed(WithCoarse.unused(values, model)));
    }

    private static UmBridge servers(Values values) {
        List<String> urls = values.texts(URL);
        Duration timeout = Patience.timeout(values);
        UmBridge reachable = values.blame(URL, () -> UmBridge.at(urls))
                .concurrency(values.whole(CONCURRENCY, 1, 1))
                .retries(values.whole(Patience.RETRIES, 0, 5))
                .config(Transcript.json(values.block(CONFIG)))
                .rejectModelErrors(Patience.rejectsErrors(values));
        UmBridge timed = values.blame(Patience.TIMEOUT, () -> reachable.timeout(timeout));
        return values.has(NAME) ? timed.name(values.text(NAME)) : timed;
    }
}
