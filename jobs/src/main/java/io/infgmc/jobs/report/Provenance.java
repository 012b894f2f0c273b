package io.infgmc.jobs.report;

import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.Platform;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The foot of a run's report: what made the run. */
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
        rows.forEach((key, value) -> body.append(
                Html.element("tr", Html.text("th", key) + Html.text("td", Html.shortened(withoutLogins(value))))));
        return rows.isEmpty()
                ? ""
                : Html.element("details", Html.text("summary", title) + Html.element("table", body.toString()));
    }

    /** Reports get passed on. */
    private static String withoutLogins(String value) {
        return value.replaceAll("://[^/@\\s]*@", "://");
    }
}
