package io.infgmc.jobs.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.OptionalInt;

/** What the launcher says of standard error. Java 17 cannot ask whether that stream is a terminal. */
final class Terminal {
    private Terminal() {}

    /** The terminal's width, if standard error is a terminal. */
    static OptionalInt columns() {
        Integer columns = Integer.getInteger("infgmc.terminal.columns");
        return columns == null ? OptionalInt.empty() : OptionalInt.of(columns);
    }

    /**
     * The JVM's notice about the Vector API has no switch, so the launcher filters descriptor 2 and hands over the real
     * standard error as another. Writing there keeps our messages in order with standard output and ahead of the exit.
     */
    static void restoreStandardError() {
        Integer number = Integer.getInteger("infgmc.stderr.descriptor");
        if (number == null) {
            return;
        }
        try {
            var descriptor = new FileDescriptor();
            Field field = FileDescriptor.class.getDeclaredField("fd");
            field.setAccessible(true);
            field.setInt(descriptor, number);
            System.setErr(new PrintStream(new FileOutputStream(descriptor), true, Charset.defaultCharset()));
        } catch (ReflectiveOperationException e) {
            System.err.println("infgmc: messages may come out of order on this JVM: " + e);
        }
    }
}
