package io.infgmc.jobs.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The answer to {@code --version}. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        String version = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
        return new String[] {"infgmc " + version + " on Java " + Runtime.version()};
    }
}
