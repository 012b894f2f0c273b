package io.infgmc.testing;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.testing.LoopbackHttp.Request;
import io.infgmc.testing.LoopbackHttp.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** Serves any model by UM-Bridge on loopback, under the name "forward". A numerical failure becomes NaN. */
public final class ModelServer implements AutoCloseable {
    private static final Gson GSON = new Gson();

    private final ForwardModel model;
    private final Solver solver;
    private final boolean derivatives;
    private final int[] inputs;
    private final int[] outputs;
    private final Map<String, Integer> requests = new ConcurrentHashMap<>();
    private final LoopbackHttp http;
    private volatile BiFunction<Request, Response, Response> habit = (request, usual) -> usual;

    /** Splits the field and the predictions into vectors of the given sizes. */
    public ModelServer(ForwardModel model, boolean derivatives, int[] inputs, int[] outputs) {
        this.model = model;
        this.solver = model.open();
        this.derivatives = derivatives;
        this.inputs = inputs.clone();
        this.outputs = outputs.clone();
        this.http = new LoopbackHttp(request -> {
            requests.merge(request.endpoint(), 1, Integer::sum);
            return habit.apply(request, answer(request));
        });
    }

    /** Offers whichever derivatives the model has. */
    public static ModelServer of(ForwardModel model) {
        return new ModelServer(model, true, new int[] {model.dimension()}, new int[] {model.outputs()});
    }

    public static ModelServer evaluateOnly(ForwardModel model) {
        return new ModelServer(model, false, new int[] {model.dimension()}, new int[] {model.outputs()});
    }

    public String url() {
        return http.url();
    }

    public List<String> urls() {
        return List.of(url());
    }

    /** How many requests an endpoint such as "Evaluate" has had. */
    public int requests(String endpoint) {
        return requests.getOrDefault(endpoint, 0);
    }

    /** From now on each response is a function of the request and the usual response. */
    public void behave(BiFunction<Request, Response, Response> newHabit) {
        habit = newHabit;
    }

    /** Drops every connection and refuses new ones. */
    public void die() {
        http.die();
    }

    /** Serves again at the same URL, without any habit. */
    public void revive() {
        habit = (request, usual) -> usual;
        http.start();
    }

    @Override
    public void close() {
        http.close();
        solver.close();
    }

    private synchronized Response answer(Request request) {
        if (request.endpoint().equals("Info")) {
            return Response.of(200, "{\"protocolVersion\": 1.0, \"models\": [\"forward\"]}");
        }
        JsonObject body = JsonParser.parseString(request.body()).getAsJsonObject();
        if (!request.endpoint().equals("ModelInfo") && !(body.get("config") instanceof JsonObject)) {
            return Response.of(400, "{\"error\": {\"type\": \"InvalidInput\", \"message\": \"No config\"}}");
        }
        return switch (request.endpoint()) {
            case "ModelInfo" -> ok("support", GSON.toJson(support()));
            case "InputSizes" -> ok("inputSizes", Arrays.toString(inputs));
            case "OutputSizes" -> ok("outputSizes", Arrays.toString(outputs));
            case "Evaluate" -> ok("output", Arrays.deepToString(split(predict(body), outputs)));
            case "Gradient" -> ok("output", Arrays.toString(gradient(body)));
            case "ApplyJacobian" -> ok("output", Arrays.toString(applyJacobian(body)));
            default -> Response.of(404, "Not Found");
        };
    }

    private Map<String, Boolean> support() {
        return Map.of(
                "Evaluate",
                true,
                "Gradient",
                derivatives && model.hasAdjoint(),
                "ApplyJacobian",
                derivatives && model.hasTangent(),
                "ApplyHessian",
                false);
    }

    private static Response ok(String key, String value) {
        return Response.of(200, "{\"" + key + "\": " + value + "}");
    }

    private Evaluation evaluate(JsonObject body) {
        double[][] vectors = GSON.fromJson(body.get("input"), double[][].class);
        return solver.evaluate(
                Arrays.stream(vectors).flatMapToDouble(Arrays::stream).toArray());
    }

    private double[] predict(JsonObject body) {
        try {
            return evaluate(body).predicted();
        } catch (NumericalFailure e) {
            double[] failed = new double[model.outputs()];
            Arrays.fill(failed, Double.NaN);
            return failed;
        }
    }

    private double[] gradient(JsonObject body) {
        double[][] result = new double[1][model.dimension()];
        evaluate(body).adjoint(embed(body, "sens", "outWrt", outputs), result);
        return split(result[0], inputs)[body.get("inWrt").getAsInt()];
    }

    private double[] applyJacobian(JsonObject body) {
        double[][] result = new double[1][model.outputs()];
        evaluate(body).tangent(embed(body, "vec", "inWrt", inputs), result);
        return split(result[0], outputs)[body.get("outWrt").getAsInt()];
    }

    private static double[][] embed(JsonObject body, String vector, String index, int[] sizes) {
        double[] part = GSON.fromJson(body.get(vector), double[].class);
        double[] whole = new double[offset(sizes, sizes.length)];
        System.arraycopy(part, 0, whole, offset(sizes, body.get(index).getAsInt()), part.length);
        return new double[][] {whole};
    }

    private static double[][] split(double[] values, int[] sizes) {
        double[][] vectors = new double[sizes.length][];
        Arrays.setAll(vectors, k -> Arrays.copyOfRange(values, offset(sizes, k), offset(sizes, k + 1)));
        return vectors;
    }

    private static int offset(int[] sizes, int index) {
        return Arrays.stream(sizes, 0, index).sum();
    }
}
