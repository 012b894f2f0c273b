package io.infgmc.model.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.model.ForwardModel;
import io.infgmc.testing.LoopbackHttp.Response;
import io.infgmc.testing.ModelServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class OutageTest {
    private static final SineModel LOCAL = new SineModel(2, 2);
    private static final double[] FIELD = {0.25, 1};
    private static final double[] BAD_FIELD = {777, 1};
    private static final Response EXCEPTION = Response.of(500, "500 Internal Server Error\n\nNo luck");

    private final ModelServer server = ModelServer.of(LOCAL);
    private final UmBridge settings = UmBridge.at(server.urls()).retries(0);

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aConnectionMayCloseAfterFiveRequests(boolean announced) {
        server.behave((request, usual) -> request.onConnection() < 5
                ? usual
                : new Response(
                        usual.bytes().replaceFirst("\r\n", announced ? "\r\nConnection: close\r\n" : "\r\n"), true));
        ForwardModel model = settings.connect();
        for (int i = 0; i < 100; i++) {
            assertAnswers(model);
        }
    }

    @Test
    void aDeadServerStopsTheRunUntilItIsBack() {
        ForwardModel model = settings.rejectModelErrors(true).connect();
        server.die();
        assertStops(model, "no server could be reached at " + server.url());
        assertThatThrownBy(settings::connect).isInstanceOf(RunStoppedException.class);
        server.revive();
        assertAnswers(model);
    }

    @Test
    void aServerThatDiesInMidReplyStopsTheRun() {
        ForwardModel model = settings.connect();
        server.behave((request, usual) -> new Response(cutShort(usual), true));
        assertStops(model, "broke");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aServerThatHangsTimesOut(boolean afterHeaders) {
        ForwardModel model = withTimeout(settings);
        server.behave((request, usual) -> afterHeaders ? new Response(cutShort(usual), false) : Response.SILENCE);
        assertStops(model, "did not answer within 0.4 s");
        assertThat(server.requests("Evaluate")).isOne();
    }

    @Test
    void aRequestThatIsNeverAnsweredIsSentAgain() {
        ForwardModel model = withTimeout(settings.retries(1));
        server.behave((request, usual) -> server.requests("Evaluate") == 1 ? Response.SILENCE : usual);
        assertAnswers(model);
        assertThat(server.requests("Evaluate")).isEqualTo(2);
    }

    @Test
    void retriesAreBoundedAndBackOff() {
        ForwardModel model = settings.retries(2).rejectModelErrors(true).connect();
        server.behave((request, usual) -> Response.of(503, "Busy"));
        long start = System.nanoTime();
        assertStops(model, "Busy");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(1500));
        assertThat(server.requests("Evaluate")).isEqualTo(3);
    }

    @Test
    void anotherServerTakesOverFromOneThatFails() {
        try (ModelServer spare = ModelServer.of(LOCAL)) {
            ForwardModel model =
                    UmBridge.at(List.of(server.url(), spare.url())).retries(0).connect();
            server.behave((request, usual) -> Response.of(502, "Bad Gateway"));
            for (int i = 0; i < 20; i++) {
                assertAnswers(model);
            }
            assertThat(spare.requests("Evaluate")).isEqualTo(20);
            assertThat(server.requests("Evaluate")).as("it rests").isLessThan(4);
        }
    }

    @Test
    void aModelsExceptionStopsTheRunByDefault() {
        ForwardModel model = settings.connect();
        server.behave((request, usual) -> EXCEPTION);
        assertStops(model, "No luck");
        assertStops(model, "on-error = reject");
    }

    @Test
    void aModelsExceptionIsARejectionOnlyIfItBelongsToTheField() {
        ForwardModel model = settings.rejectModelErrors(true).connect();
        server.behave((request, usual) -> server.requests("Evaluate") == 1 ? EXCEPTION : usual);
        assertAnswers(model);

        server.behave((request, usual) -> request.body().contains("777") ? EXCEPTION : usual);
        assertThatThrownBy(() -> model.open().evaluate(BAD_FIELD))
                .isInstanceOf(NumericalFailure.class)
                .hasMessageContaining("No luck");

        server.behave((request, usual) -> EXCEPTION);
        assertThatThrownBy(() -> model.open().evaluate(BAD_FIELD))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("had solved before");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void eachServerGetsItsShareAndNoMoreThanTheLimit(int limit) {
        try (ModelServer second = ModelServer.of(LOCAL)) {
            ForwardModel model = UmBridge.at(List.of(server.url(), second.url()))
                    .concurrency(limit)
                    .connect();
            List<AtomicInteger> peaks = List.of(watchLoad(server), watchLoad(second));
            List<CompletableFuture<Void>> tasks = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                ForwardModel copy = SerializationUtils.roundtrip(model);
                tasks.add(CompletableFuture.runAsync(() -> assertAnswers(copy), task -> new Thread(task).start()));
            }
            tasks.forEach(CompletableFuture::join);
            assertThat(peaks).allSatisfy(peak -> assertThat(peak.get()).isBetween(Math.min(2, limit), limit));
            assertThat(model.maxConcurrency()).isEqualTo(2 * limit);
        }
    }

    @Test
    void anInterruptEndsTheWaitAndFreesThePlace() {
        ForwardModel model = settings.connect();
        Thread caller = Thread.currentThread();
        server.behave((request, usual) -> {
            caller.interrupt();
            return Response.SILENCE;
        });
        assertStops(model, "Interrupted");
        assertThat(Thread.interrupted()).isTrue();
        server.behave((request, usual) -> usual);
        assertAnswers(model);
    }

    private static AtomicInteger watchLoad(ModelServer watched) {
        AtomicInteger busy = new AtomicInteger();
        AtomicInteger peak = new AtomicInteger();
        watched.behave((request, usual) -> {
            peak.accumulateAndGet(busy.incrementAndGet(), Math::max);
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            busy.decrementAndGet();
            return usual;
        });
        return peak;
    }

    /** Connects first without haste, so that loading classes does not count against the limit. */
    private static ForwardModel withTimeout(UmBridge patient) {
        patient.connect();
        return patient.timeout(Duration.ofMillis(400)).connect();
    }

    private static String cutShort(Response response) {
        return response.bytes().substring(0, response.bytes().length() - 5);
    }

    private static void assertAnswers(ForwardModel model) {
        assertThat(model.open().evaluate(FIELD).predicted())
                .isEqualTo(LOCAL.open().evaluate(FIELD).predicted());
    }

    private static void assertStops(ForwardModel model, String message) {
        assertThatThrownBy(() -> model.open().evaluate(FIELD))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining(message);
    }
}
