package io.infgmc.jobs.config;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

final class SamplerSection {
    static final String START_FILE = "sampler.start-file";

    static List<String> keys() {
        return List.of(START_FILE, "sampler.kernel", "sampler.chains", "sampler.seed", "sampler.warmup", "sampler.draws", "sampler.method", "compare.kernels");
    }

    static Map<String, String> values(Values values) {
        Map<String, String> given = new TreeMap<>();
        for (String key : values.document().keys()) {
            if (key.startsWith("sampler.") && !key.equals(START_FILE)) {
                given.put(key, values.text(key));
            }
        }
        return given;
    }
}
