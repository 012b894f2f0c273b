package io.infgmc.jobs.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How a scenario differs from its run, as a sentence for each change. */
final class ScenarioText {
    private static final int MOST_CHANGES = 30;

    private ScenarioText() {}

    static List<String> of(ModelSettings run, ModelSettings scenario, Set<String> keys, int axes) {
        List<String> changes = new ArrayList<>();
        for (String key : keys) {
            if (key.equals(ModelSettings.WELLS) && scenario.isOfFlow()) {
                changes.addAll(ofWells(run.wells(axes), scenario.wells(axes)));
            } else {
                changes.add(ofKey(key, run, scenario));
            }
        }
        List<String> shown = new ArrayList<>(
                changes.stream().limit(MOST_CHANGES).map(Html::shortened).toList());
        if (changes.size() > MOST_CHANGES) {
            shown.add("Not listed: " + Html.counted(changes.size() - MOST_CHANGES, "further change") + ".");
        }
        return shown;
    }

    private static String ofKey(String key, ModelSettings run, ModelSettings scenario) {
        String subject = subject(key);
        String before = run.values().get(key);
        String after = scenario.values().get(key);
        if (after == null) {
            return subject + " is no longer set.";
        }
        if (scenario.namesFile(key)) {
            return subject + " comes from another file.";
        }
        return subject + " is " + Provenance.shown(key, after)
                + (before == null || run.namesFile(key) ? "" : " instead of " + Provenance.shown(key, before)) + ".";
    }

    private static String subject(String key) {
        String words = key.replaceFirst("^model\\.(head|flux)\\.(west|east|south|north)$", "The $1 on the $2 side")
                .replaceFirst("^model\\.boundary\\.(.+)\\.(head|flux|stage|conductance)$", "The $2 of the boundary $1")
                .replaceFirst("^model\\.(recharge|storage|thickness|porosity|matrix)$", "The $1");
        return words.equals(key) ? "The setting " + key : words;
    }

    private static List<String> ofWells(List<Pump> before, List<Pump> after) {
        Map<String, Pump> left = new LinkedHashMap<>();
        before.forEach(well -> left.put(well.place(), well));
        List<String> changes = new ArrayList<>();
        for (Pump well : after) {
            Pump earlier = left.remove(well.place());
            if (earlier == null) {
                changes.add("Added: " + well.title() + ", which " + well.duty() + ".");
            } else if (!earlier.duty().equals(well.duty())) {
                changes.add("Changed: " + well.title() + " " + well.duty() + ". In the run it " + earlier.duty() + ".");
            }
        }
        left.values().forEach(well -> changes.add("Removed: " + well.title() + "."));
        return changes;
    }
}
