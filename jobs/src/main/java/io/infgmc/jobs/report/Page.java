package io.infgmc.jobs.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * One HTML file that holds its styles, scripts and data, and may load nothing else.
 *
 * @param top markup above the charts
 * @param foot markup below them
 * @param scripts in the order in which they run
 */
record Page(String subtitle, String top, String foot, Object data, List<String> scripts) {
    static final String NAME = "report.html";

    private static final List<String> SHARED_SCRIPTS =
            List.of("text", "layout", "table", "frame", "chart", "colour", "overlay", "plane", "solid", "traces");

    private static final List<String> MESH_SCRIPTS = List.of("cut", "view", "site");

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            """;

    /** Gson escapes angle brackets, so no text can end the script element that holds it. */
    private static final Gson GSON = new GsonBuilder()
            .registerTypeAdapter(double[].class, (JsonSerializer<double[]>) (values, type, context) -> packed(values))
            .registerTypeAdapter(float[].class, (JsonSerializer<float[]>) (values, type, context) -> packed(values))
            .registerTypeAdapter(char[].class, (JsonSerializer<char[]>) (values, type, context) -> packed(values))
            .registerTypeAdapter(Double.class, (JsonSerializer<Double>)
                    (value, type, context) -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE)
            .create();

    /** A page's own scripts, after those that draw fields on its domain. */
    static List<String> scripts(Domain domain, List<String> own) {
        return Stream.of(
                        SHARED_SCRIPTS, domain.site() == null ? List.<String>of() : MESH_SCRIPTS, List.of("field"), own)
                .flatMap(List::stream)
                .toList();
    }

    /** Writes the page into a folder, whose name is its title. */
    void write(Folder folder) {
        String title = folder.location().replaceFirst("^.*[/\\\\](?=.)", "");
        folder.write(NAME, bytes -> {
            Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
            out.write(HEAD + Html.text("title", title + " · infgmc") + Html.element("style", resource("report.css")));
            out.write(Html.element("header", Html.text("h1", title) + Html.text("p", subtitle) + top));
            out.write("\n<nav></nav><main><noscript>The charts need JavaScript.</noscript></main>\n");
            out.write(Html.element("footer", foot) + "\n");
            out.write(Html.element("script type=\"application/json\" id=\"data\"", GSON.toJson(data)) + "\n");
            out.write(Html.element("script", d3()) + "\n<script>\n\"use strict\";\n");
            for (String name : scripts) {
                out.write(resource(name + ".js"));
            }
            out.write("</script>\n</html>\n");
            out.flush();
        });
    }

    /** Base64 is shorter and much quicker to write than decimals, and keeps NaN. */
    private static JsonObject packed(double[] values) {
        byte[] bytes = new byte[Double.BYTES * values.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
        return packed("float64", bytes);
    }

    private static JsonObject packed(float[] values) {
        byte[] bytes = new byte[Float.BYTES * values.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
        return packed("float32", bytes);
    }

    private static JsonObject packed(char[] values) {
        byte[] bytes = new byte[Character.BYTES * values.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().put(values);
        return packed("uint16", bytes);
    }

    private static JsonObject packed(String type, byte[] bytes) {
        JsonObject packed = new JsonObject();
        packed.addProperty(type, Base64.getEncoder().withoutPadding().encodeToString(bytes));
        return packed;
    }

    private static String d3() throws IOException {
        Properties webjar = new Properties();
        webjar.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/d3/pom.properties")));
        String root = "/META-INF/resources/webjars/d3/" + webjar.getProperty("version");
        return "/* D3\n" + resource(root + "/LICENSE") + "*/\n" + resource(root + "/dist/d3.min.js");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the class path");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
