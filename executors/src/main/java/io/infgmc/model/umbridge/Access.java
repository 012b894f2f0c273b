package io.infgmc.model.umbridge;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/** Where the servers are and how to treat them, as {@link UmBridge} describes. */
record Access(List<String> urls, int concurrency, Duration timeout, int retries, boolean rejectsErrors)
        implements Serializable {}
