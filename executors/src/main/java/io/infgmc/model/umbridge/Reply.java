package io.infgmc.model.umbridge;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A server's reply. It is read as lenient JSON whatever its content type, since real servers need both. */
final class Reply {
    enum Kind {
        ANSWER,
        /** The model raised an exception. */
        MODEL_ERROR,
        /** The server is busy or out of reach, or the reply was cut short. */
        OUTAGE,
        /** The request or the model's output broke the protocol. */
        REFUSAL
    }

    private static final Set<Integer> OUTAGE_STATUSES = Set.of(408, 429, 502, 503, 504);
    private static final Set<String> PROTOCOL_ERRORS =
            Set.of("InvalidInput", "InvalidOutput", "ModelNotFound", "UnsupportedFeature");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
    private static final int EXCERPT = 300;

    private final String url;
    private final int status;
    private final String text;
    private final JsonObject json;

    Reply(String url, int status, String text) {
        this.url = url;
        this.status = status;
        this.text = text;
        this.json = parse(text);
    }

    private static JsonObject parse(String text) {
        try {
            return JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
        } catch (JsonParseException e) {
            return new JsonObject();
        }
    }

    /** The start of a text, on one line. */
    static String excerpt(String text) {
        String start = text.length() > EXCERPT ? text.substring(0, EXCERPT) + "..." : text;
        return "'" + start.replaceAll("[\\s\\p{Cntrl}]+", " ").strip() + "'";
    }

    Kind kind() {
        if (OUTAGE_STATUSES.contains(status)) {
            return Kind.OUTAGE;
        }
        if (status != 200 && status != 500) {
            return Kind.REFUSAL;
        }
        if (json.get("error") instanceof JsonObject error) {
            boolean protocol =
                    error.get("type") instanceof JsonPrimitive type && PROTOCOL_ERRORS.contains(type.getAsString());
            return protocol ? Kind.REFUSAL : Kind.MODEL_ERROR;
        }
        if (status == 500) {
            return Kind.MODEL_ERROR;
        }
        return json.isEmpty() ? Kind.OUTAGE : Kind.ANSWER;
    }

    JsonElement field(String key) {
        JsonElement value = json.get(key);
        if (value == null) {
            throw fault("no \"" + key + "\"");
        }
        return value;
    }

    List<JsonElement> list(JsonElement element) {
        if (element instanceof JsonArray array) {
            return array.asList();
        }
        throw fault(excerpt(element.toString()) + " in place of a list");
    }

    /** NaN for every way in which servers write a value that is not finite. */
    double number(JsonElement element) {
        if (element instanceof JsonPrimitive value && value.isNumber()) {
            return value.getAsDouble();
        }
        if (element.isJsonNull()
                || (element.isJsonPrimitive()
                        && NOT_FINITE.matcher(element.getAsString()).matches())) {
            return Double.NaN;
        }
        throw fault(excerpt(element.toString()) + " in place of a number");
    }

    /** Adds a vector of the declared size into {@code sum}, from {@code offset} on. */
    void addVector(JsonElement element, int size, double[] sum, int offset) {
        List<JsonElement> values = list(element);
        if (values.size() != size) {
            throw fault("a vector of " + values.size() + " values where the model declares " + size);
        }
        for (int i = 0; i < size; i++) {
            sum[offset + i] += number(values.get(i));
        }
    }

    ProtocolFault fault(String what) {
        return new ProtocolFault(url + " replied with " + what + ": " + excerpt(text) + ".");
    }

    @Override
    public String toString() {
        return url + " replied with status " + status + " and " + excerpt(text);
    }
}
