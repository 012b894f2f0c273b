package io.infgmc.jobs.config;

import java.util.List;

final class UmBridgeBinding {
    static final List<String> ACCESS_KEYS = List.of();
}
