package io.infgmc.jobs.report;

import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.Platform;
import io.infgmc.jobs.config.document.ShownValues;
import io.infgmc.secret.Secrets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The foot of a run's report: what made the run. It hides secrets itself, since the manifests of release 0.1.0 hold them. */
final class Provenance {
    private Provenance() {}

    static String of(Manifest manifest) {
        return table("Problem", new TreeMap<>(manifest.configuration()))
                + table("Sampler", new TreeMap<>(manifest.settings()))
                + manifest.platforms().stream()
                        .reduce((earlier, later) -> later)
                        .map(Provenance::platform)
                        .orElse("");
    }

    private static String platform(Platform platform) {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("last started", platform.started());
        rows.put("infgmc", platform.infgmc());
        rows.put("Spark", platform.spark() + " on " + platform.master());
        rows.put("Java", platform.java());
        rows.put("system", platform.os());
        rows.put("CPU", platform.cpu());
        return table("Platform", rows);
    }

    private static String table(String title, Map<String, String> rows) {
        StringBuilder body = new StringBuilder();
        rows.forEach((key, value) -> body.append(Html.element(
                "tr", Html.text("th", key) + Html.text("td", Html.shortened(shown(key, value))))));
        return rows.isEmpty()
                ? ""
                : Html.element("details", Html.text("summary", title) + Html.element("table", body.toString()));
    }

    static String shown(String key, String value) {
        return ShownValues.withoutSecrets(key, value).replace("://" + Secrets.HIDDEN + "@", "://");
    }
}
