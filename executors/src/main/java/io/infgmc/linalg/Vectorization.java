package io.infgmc.linalg;

import java.util.function.Supplier;

/** Chooses between code on the Vector API and its plain twin. */
public final class Vectorization {
    private static final boolean AVAILABLE =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    private Vectorization() {}

    /** Whether this JVM was started with {@code --add-modules=jdk.incubator.vector}. */
    public static boolean available() {
        return AVAILABLE;
    }

    /**
     * The class {@code Simd<Name>} that stands beside the interface {@code <Name>}, or else the plain twin. It is loaded
     * by name because it cannot link without the Vector API.
     */
    public static <T> T choose(Class<T> kind, Supplier<T> plain) {
        if (!AVAILABLE) {
            return plain.get();
        }
        String name = kind.getPackageName() + ".Simd" + kind.getSimpleName();
        try {
            var constructor = Class.forName(name, true, kind.getClassLoader()).getDeclaredConstructor();
            constructor.setAccessible(true);
            return kind.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot load " + name, e);
        }
    }
}
